"""Changes of design that may clear a joint which arranging has not."""
