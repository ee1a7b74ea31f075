"""The solver of a synthesis: it finds the pivots, and runs the linkage."""
