"""Faults. Every module named round_N_TOPIC is loaded."""
