"""A member's section, as a view and as a drawing of its own."""
