"""The column and beam schedules: ruled grids of sections drawn to scale."""
