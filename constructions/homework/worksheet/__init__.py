"""Worksheets: a problem on paper that can be photographed and marked."""
