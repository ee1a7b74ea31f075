"""Constructions on linkages."""
