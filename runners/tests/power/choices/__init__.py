"""Legal choices. Every module here is loaded."""
