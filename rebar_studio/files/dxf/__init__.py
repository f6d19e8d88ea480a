"""DXF files: writing sheets, opening a file safely, and taking an office's frame from one."""
