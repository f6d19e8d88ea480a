"""The sheets at the front of a set: the index and the general notes."""
