"""JSON-B, JSON-C and JSON-D (draft-hallambaker-jsonbcd-03), with the standard library alone."""
