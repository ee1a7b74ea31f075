"""A problem, worked by drawing and by analysis, and the two compared."""
