"""Linkages by constraint equations."""
