"""Captions and labels: their words, their notation and their type."""
