"""Constructions for cams."""
