"""What a hook adds to the outside dimensions of a bar: A or G of table 1 in the 401-80 detailing standard."""

import math

from rebar_studio.drawing.scale import rounded_up
from rebar_studio.geometry.bends import centre_radius, hook_tail, tie_tail
from rebar_studio.model.bars import BarSize

STEP = 0.5  # cm; the unit of a tie's dimensions (3.7.2)
_TABLE_ROUNDING = 0.5  # cm

_SIZES = ("#3", "#4", "#5", "#6", "#7", "#8", "#9", "#10", "#11", "#14", "#18")
_END_HOOKS = {
    90: (15, 21, 26, 31, 36, 41, 50, 55, 62, 79, 105),
    180: (13, 16, 18, 21, 25, 28, 39, 44, 48, 69, 91),
}
_TIE_HOOKS = {
    90: (10.5, 12, 14, 31, 36, 41),  # the table's 10 for #3 is older than the least tail of 7.5 cm
    135: (10.5, 12, 14, 20, 23, 26),  # seismic, as every such hook is drawn
    180: _END_HOOKS[180],  # the table has none for ties
}


def hook_allowance(size: BarSize, degrees: int, *, tie: bool, radius: float | None = None) -> float:
    """Where the table has none, or too little, it is what the drawn hook takes. `radius` is of its centre line."""
    radius = radius or centre_radius(size, tie=tie)
    tail, outside = tie_tail(size, degrees) if tie else hook_tail(size), radius + size.radius
    drawn = tail + (outside if degrees == 90 else math.radians(degrees) * radius - outside)
    listed = dict(zip(_SIZES, (_TIE_HOOKS if tie else _END_HOOKS)[degrees], strict=False)).get(size.name, 0)
    return float(listed) if listed >= drawn - _TABLE_ROUNDING else rounded_up(drawn, STEP if tie else 1.0)


def rounded(length: float, step: float = STEP) -> float:
    """Two measurements of one length round alike, even halfway between two steps."""
    return round(math.floor(length / step + 0.5 + 1e-6) * step, 6)
