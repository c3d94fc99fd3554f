"""Vectors for MemoDB JSON."""
