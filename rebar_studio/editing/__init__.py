"""Edits as pure functions, of a section, a joint or the project, with the snaps that lead to them."""
