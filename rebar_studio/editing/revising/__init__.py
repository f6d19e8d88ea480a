"""Brings revised schedules and joint lists into a project, keeping what the user has added to it."""
