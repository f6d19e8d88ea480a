"""Finds sections in a DXF drawing from any office."""
