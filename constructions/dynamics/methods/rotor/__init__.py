"""Balancing by couple and force polygons."""
