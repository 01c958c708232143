"""Files and pasted text in."""
