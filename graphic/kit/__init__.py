"""The drafting kit: what every method builds with, above the single operations of the board."""
