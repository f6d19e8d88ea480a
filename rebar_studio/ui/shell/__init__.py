"""What surrounds the work in the main window: its panels, hints, empty states, keyboard focus and dropped files."""
