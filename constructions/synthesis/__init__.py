"""Synthesis of a four-bar through two or three positions."""
