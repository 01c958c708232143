"""An uploaded file or pasted text: its questions, the menus that correct it, and its preview."""
