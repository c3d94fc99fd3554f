"""Many implementations side by side."""
