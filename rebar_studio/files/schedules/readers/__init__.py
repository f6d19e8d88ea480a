"""From the rows of a table to members and joints."""
