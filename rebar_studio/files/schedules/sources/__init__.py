"""From files and pasted text to grids of cells."""
