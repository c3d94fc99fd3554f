"""The client of the C++ reference, which knows the formats and judges."""
