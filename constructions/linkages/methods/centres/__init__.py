"""Instant centres by Kennedy's theorem, and velocities from them."""
