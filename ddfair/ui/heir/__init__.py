"""What an heir sees, served as plain pages."""
