"""The pose and the speeds, read as the book gives them."""
