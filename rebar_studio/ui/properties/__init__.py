"""The properties panel, and the fields that it offers for each kind of item."""
