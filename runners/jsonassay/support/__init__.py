"""What every part needs: files, escaping, errors, signals and progress."""
