"""What is handed in, and by whom."""
