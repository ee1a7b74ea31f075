"""The same dimensions by formula."""
