"""Disc cams: motion programs, followers and profiles."""
