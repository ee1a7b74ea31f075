"""The tables of a linkage file, and the shorthands that expand to them."""
