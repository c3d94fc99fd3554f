"""One module for each subcommand. `jsonassay.cli` imports only the one that is asked for."""
