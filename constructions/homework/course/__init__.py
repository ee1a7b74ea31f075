"""A whole class, from its files to its marks."""
