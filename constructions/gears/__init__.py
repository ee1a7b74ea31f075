"""Involute spur gears and gear trains."""
