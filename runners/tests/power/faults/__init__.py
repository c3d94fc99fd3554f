"""The planted faults, filed by subject. Every module here is loaded."""
