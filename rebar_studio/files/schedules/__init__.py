"""Schedules and joint lists: from files to grids, from grids to tables, and from tables to members."""
