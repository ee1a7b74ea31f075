"""Constructions for gears."""
