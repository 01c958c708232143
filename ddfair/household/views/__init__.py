"""What each person may see. Nothing here writes."""
