"""Shows drawings, with zooming and panning."""
