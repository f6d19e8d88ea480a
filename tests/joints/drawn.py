"""Sections that no schedule can describe."""

from functools import cache

from rebar_studio.codes import edition_for
from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    Around,
    BarRing,
    Crosstie,
    FreeBar,
    Hoop,
    Perimeter,
    RoundTie,
    Row,
    SideBars,
    UStirrup,
    Variation,
)
from tests.build import beam, project_of


def ids(*numbers):
    return tuple(f"b.{n}" for n in numbers)


def _drawn(member, outline, bars, ties=(), **more):
    return {"member": member, "outline": outline, "bars": tuple(bars), "ties": tuple(ties), **more}


_RING = ids(*range(1, 17))
_ACROSS = Crosstie("x", "#4", ids(1, 9), (135, 135)), Crosstie("y", "#4", ids(5, 13), (135, 135))
_HEXAGON = Polygon(((-25.0, -43.0), (25.0, -43.0), (50.0, 0.0), (25.0, 43.0), (-25.0, 43.0), (-50.0, 0.0)))
_GRID = [(x, y) for x in (-27.8, -9.0, 9.0, 27.8) for y in (-27.8, -9.0, 9.0, 27.8) if 27.8 in (abs(x), abs(y))]
_TEE = Tee(110.0, 70.0, 50.0, 15.0)
_WEB = Row("t", "#8", 4, "top"), Row("t2", "#8", 2, "top", 2), Row("u", "#8", 4, "bottom"), SideBars("s", "#4", 2)
_CAPPED = (
    UStirrup("U", "#4", ("t.1", "u.1", "u.4", "t.4")),
    Crosstie("cap", "#4", ("t.1", "t.4"), (135, 90), "left"),
    Crosstie("x", "#4", ("t.2", "u.2")),
)
_SECTIONS = {
    "round": _drawn("column", Circle(90.0), [BarRing("b", "#8", 16)], [RoundTie("h", "#4", _RING), *_ACROSS]),
    "spiral": _drawn(
        "column", Circle(120.0), [BarRing("b", "#8", 16, bundle=2)], [RoundTie("h", "#5", _RING, "spiral")], spacing=8.0
    ),
    "crossed spiral": _drawn(
        "column", Circle(90.0), [BarRing("b", "#8", 16)], [RoundTie("h", "#4", _RING, "spiral"), *_ACROSS]
    ),
    "octagon": _drawn(
        "column",
        Rectangle(80.0, 80.0),
        [Perimeter("b", "#10", 7, 7)],
        [
            Hoop("h", "#4", ids(19, 1, 7, 13)),
            Hoop("o", "#4", ids(3, 5, 9, 11, 15, 17, 21, 23)),
            Crosstie("x", "#4", ids(4, 16)),
            Crosstie("y", "#4", ids(10, 22)),
        ],
    ),
    "diamond": _drawn(
        "column",
        Rectangle(60.0, 60.0),
        [Perimeter("b", "#8", 3, 3)],
        [Hoop("h", "#4", ids(7, 1, 3, 5)), Hoop("o", "#4", ids(2, 4, 6, 8))],
        variations=tuple(Variation(name, size="#10") for name in ids(1, 3, 5, 7)),
    ),
    "ell": _drawn("column", Ell(100.0, 100.0, 50.0, 50.0), [Around("b", "#8", 24)]),
    "thin ell": _drawn("column", Ell(110.0, 110.0, 35.0, 35.0), [Around("b", "#8", 22)]),
    "tee column": _drawn("column", Tee(120.0, 100.0, 60.0, 50.0), [Around("b", "#8", 28)]),
    "box": _drawn("column", Hollow(130.0, 130.0, 40.0, 40.0), [Around("b", "#8", 32)]),
    "hexagon": _drawn("column", _HEXAGON, [Around("b", "#8", 18)]),
    "free": _drawn(  # away from the origin
        "column",
        Polygon(((100.0, 0.0), (170.0, 0.0), (170.0, 70.0), (100.0, 70.0))),
        [FreeBar(f"f{n}", "#10" if abs(x) == abs(y) else "#8", x + 135, y + 35) for n, (x, y) in enumerate(_GRID)],
    ),
    "tee": _drawn("beam", _TEE, _WEB, _CAPPED),
    "flanged": _drawn(
        "beam", _TEE, [*_WEB, FreeBar("f1", "#6", -45.0, 28.0), FreeBar("f2", "#6", 45.0, 28.0)], _CAPPED
    ),
    "bundled": _drawn(
        "beam",
        Rectangle(50.0, 70.0),
        [Row("t", "#8", 3, "top", bundle=2), Row("u", "#8", 3, "bottom")],
        [Hoop("h", "#4", ("t.1", "u.1", "u.3", "t.3")), Crosstie("x", "#4", ("t.2", "u.2"))],
        variations=(Variation("u.2", size="#6"),),
    ),
}
CORNER, INTERIOR = ("east", "north"), ("east", "west", "north", "south")
_OFFSETS = {"ell": (-25, -25), "tee column": (25, 0)}  # of the east-west beams and of the others


@cache
def section(name):
    """One that has no ties gets those that the editor proposes."""
    if name == "plain":
        return beam((40, 70), "3-#8", "3-#8", "#4@10")
    drawn = Section(id=name, name=name, **_SECTIONS[name])
    return drawn if drawn.ties else auto_ties(drawn, "#4", edition_for(Basis())).section


def joint(column, girder="plain", level="floor", sides=CORNER):
    below, above = (None if level == lacking else section(column) for lacking in ("foundation", "roof"))
    offsets = _OFFSETS.get(column, (0, 0))
    return project_of(below, above, **{side: (section(girder), offsets[side in ("north", "south")]) for side in sides})
