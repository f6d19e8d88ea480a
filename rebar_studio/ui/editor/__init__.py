"""The canvases on which sections and joints are edited, and the command line beneath them."""
