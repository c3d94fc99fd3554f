"""Vectors for DAG-JSON."""
