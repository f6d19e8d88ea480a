"""Sheets, bar lists and reports, sent out from the window."""
