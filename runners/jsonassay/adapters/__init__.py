"""The bundled adapters: finding, building and starting them."""
