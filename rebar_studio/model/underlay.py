"""What was left of an imported drawing, to be seen and snapped to behind a section. No check or sheet reads it."""

from dataclasses import replace

from rebar_studio.errors import require_range
from rebar_studio.model import limits
from rebar_studio.records import frozen_keywords
from rebar_studio.text import msg

Segment = tuple[float, float, float, float]  # x and y of each end
Arc = tuple[float, float, float, float, float]  # x and y of the centre, radius, start and anticlockwise sweep (degrees)
FARTHEST = 100_000  # cm from the section's origin


def _require_near(*values: float) -> None:
    for value in values:
        if not abs(value) <= FARTHEST:
            require_range(msg("A coordinate (cm)"), value, -FARTHEST, FARTHEST)


@frozen_keywords
class UnderlayText:
    """One line, which begins at `x` and `y` on its baseline."""

    x: float
    y: float
    height: float
    text: str
    angle: float = 0.0

    def __post_init__(self) -> None:
        _require_near(self.x, self.y)
        require_range(msg("The height of a text (cm)"), self.height, 0, FARTHEST)
        require_range(msg("The angle of a text"), self.angle, 0, 360)
        limits.require_at_most(msg("The length of a text"), self.text, limits.NOTE)


@frozen_keywords
class Underlay:
    """In the section's own cm."""

    section: str  # its id
    segments: tuple[Segment, ...] = ()
    arcs: tuple[Arc, ...] = ()
    texts: tuple[UnderlayText, ...] = ()
    hidden: bool = False

    def __post_init__(self) -> None:
        limits.require_keys(self.section)
        require_range(msg("The number of objects in an underlay"), len(self), 0, limits.UNDERLAY)
        for segment in self.segments:
            _require_near(*segment)
        for x, y, radius, start, sweep in self.arcs:
            _require_near(x, y)
            require_range(msg("The radius of an arc (cm)"), radius, 0.001, FARTHEST)
            require_range(msg("The start of an arc (°)"), start, 0, 360)
            require_range(msg("The sweep of an arc (°)"), sweep, 0.001, 360)

    def moved(self, by: complex) -> "Underlay":
        def put(x: float, y: float) -> tuple[float, float]:
            return round(x + by.real, 6), round(y + by.imag, 6)

        return replace(
            self,
            segments=tuple((*put(*it[:2]), *put(*it[2:])) for it in self.segments),
            arcs=tuple((*put(*it[:2]), *it[2:]) for it in self.arcs),
            texts=tuple(replace(it, x=x, y=y) for it in self.texts for x, y in [put(it.x, it.y)]),
        )

    def __len__(self) -> int:
        return len(self.segments) + len(self.arcs) + len(self.texts)
