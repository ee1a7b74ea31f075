"""One module a format. Each reads a finished sheet and nothing else."""
