"""Vectors: the built-in ones, a user's own, and exports."""
