"""From a recorded construction to a finished sheet."""
