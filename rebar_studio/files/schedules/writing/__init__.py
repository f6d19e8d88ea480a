"""From a project back to schedules."""
