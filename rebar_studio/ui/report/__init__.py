"""The report as a file. Its PDF is set with Qt."""
