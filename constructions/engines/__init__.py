"""Balancing of reciprocating masses."""
