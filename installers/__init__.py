"""Getting Rebar Studio onto a machine."""
