"""Plane geometry of sections. A point is a complex number, x + yj, in cm."""
