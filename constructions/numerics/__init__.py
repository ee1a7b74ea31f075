"""Calculation that belongs to no one chapter."""
