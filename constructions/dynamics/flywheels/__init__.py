"""The data of a flywheel: its duty, as a file gives it, or the machine that it steadies."""
