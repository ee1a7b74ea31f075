"""Solvers for forces, balancing, flywheels and vibration."""
