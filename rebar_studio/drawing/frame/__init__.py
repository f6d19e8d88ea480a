"""The border and title block of a sheet."""
