"""Further poses of a linkage on one diagram: at given values of its driver, or at its limits."""
