"""Constructions for vector equations."""
