"""The ties that a section needs, found for it."""
