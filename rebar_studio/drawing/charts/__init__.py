"""Pictures for the window and the report, which stand on no sheet."""
