"""How a catalog is read and held."""
