"""The cage of a joint: every bar in space, and the clashes between them."""
