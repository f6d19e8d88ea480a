"""The more clashes a joint has, the smaller their marks, or they would hide the steel that they are about."""

import math

LEGIBLE = 4.0  # pixels; a mark of this radius or less has no room for its cross
_FEW = 40
_DOT = 2.0  # pixels


def mark_radius(full: float, count: int) -> float:
    """Many marks cover no more of the picture than a few, until they are dots."""
    return max(_DOT, full * math.sqrt(_FEW / max(count, _FEW)))
