"""Fuzzers, and a test that kills the program while it saves. Each runs for as long as it is told to."""
