"""Marks as people read them: in the terminal, and on self-contained pages."""
