"""Forces, balancing, flywheels and vibration."""
