"""Generated cases: searching with them, and shrinking and saving what they find."""
