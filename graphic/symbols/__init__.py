"""Machine symbols as a textbook draws them. They know how a part looks, not how it moves."""
