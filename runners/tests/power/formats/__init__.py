"""Correct readers and writers, as small methods for faults and choices to override."""
