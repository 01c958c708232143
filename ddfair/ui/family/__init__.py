"""The Family page: starting a private division, and the views of its organiser and its people."""
