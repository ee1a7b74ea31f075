"""Constructions for a lone rigid body."""
