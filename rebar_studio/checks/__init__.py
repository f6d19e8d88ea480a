"""Measurements judged against an edition of the code, as findings."""
