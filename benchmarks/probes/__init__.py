"""Programs that are timed from their start. Each loads nothing that what it measures would not."""
