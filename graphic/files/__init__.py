"""Files as people save them, and files that are never left half written."""
