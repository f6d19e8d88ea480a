"""True hidden lines of round bars."""
