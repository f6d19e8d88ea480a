"""From grids to tables, whose columns have meanings."""
