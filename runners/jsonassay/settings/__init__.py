"""jsonassay.toml."""
