"""Answer keys: what is asked of each student, done rightly and with each mistake."""
