"""The constructions that find a mechanism's dimensions."""
