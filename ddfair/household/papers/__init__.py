"""What is printed or handed out. No paper holds a ranking."""
