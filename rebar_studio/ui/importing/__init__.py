"""Schedules and joint lists, brought in from the window."""
