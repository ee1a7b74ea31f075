"""A linkage through its cycle: limit positions, paths, centrodes, diagrams and motion."""
