"""Keeps work from being lost: recovery copies, and what happens after an unexpected error."""
