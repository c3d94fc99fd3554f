"""Real bugs in released libraries, and which of them each tier of the suite catches."""
