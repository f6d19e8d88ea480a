"""The tables by which a joint's steel is placed on site."""
