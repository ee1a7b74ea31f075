"""One submission against its key."""
