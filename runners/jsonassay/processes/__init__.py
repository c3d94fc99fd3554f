"""Running tested programs, in either protocol, whatever they do."""
