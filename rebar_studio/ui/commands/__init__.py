"""The window's commands: how they are declared, where they stand, and those about files, items and checks."""
