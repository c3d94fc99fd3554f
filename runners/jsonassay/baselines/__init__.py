"""Baselines: the failures that a project accepts, and the choices that it pins."""
