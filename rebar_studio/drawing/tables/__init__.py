"""Ruled tables on a sheet."""
