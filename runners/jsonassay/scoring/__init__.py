"""One run: cases in, results out."""
