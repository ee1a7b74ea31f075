"""Constructions for forces, balancing, flywheels and vibration."""
