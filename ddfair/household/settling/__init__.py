"""The acts after a close."""
