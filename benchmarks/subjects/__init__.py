"""A module for each subject. Its `measure(building)` gives rows of the table, and runs in a process of its own."""
