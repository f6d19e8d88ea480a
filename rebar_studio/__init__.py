"""Rebar Studio. The public Python API is `rebar_studio.api`; every other module is internal."""

__version__ = "0.1.0"
