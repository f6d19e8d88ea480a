"""Measures the program against its aims: `python -m benchmarks`. docs/speed.md gives the methods."""
