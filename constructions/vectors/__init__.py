"""Vector equations with two unknowns."""
