"""The frozen data that the parts exchange."""
