"""The constructions for an engine."""
