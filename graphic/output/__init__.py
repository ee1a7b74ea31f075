"""From a construction to the file, the folder or the axes that were asked for."""
