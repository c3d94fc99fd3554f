"""Builders of the files in vectors/. None of them runs the reference."""
