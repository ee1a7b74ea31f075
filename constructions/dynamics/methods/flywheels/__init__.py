"""Turning-moment, energy and energy–inertia diagrams."""
