"""Problem files: reading them, and the keys that all kinds share."""
