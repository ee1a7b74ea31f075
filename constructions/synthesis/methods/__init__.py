"""The constructions that find a four-bar."""
