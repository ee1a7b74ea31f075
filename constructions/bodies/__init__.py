"""A lone rigid body, such as a bar, a plate or a disc."""
