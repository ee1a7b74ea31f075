"""Free and forced vibration by rotating vectors."""
