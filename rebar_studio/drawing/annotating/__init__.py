"""Dimensions, callouts and symbols, placed so that nothing overlaps."""
