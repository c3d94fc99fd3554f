"""The report of a run, and the views that render it."""
