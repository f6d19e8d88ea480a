"""Reading and writing: the project file, schedules, and the exports."""
