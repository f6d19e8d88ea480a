"""Bringing sections in from a drawing."""
