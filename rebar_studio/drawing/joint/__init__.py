"""A joint's sheet: its views, its notes and its tables."""
