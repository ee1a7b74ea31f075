"""Gears by formula."""
