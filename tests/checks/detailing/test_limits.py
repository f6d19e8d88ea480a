"""Each rule on detailing, just inside and just outside a limit that was worked out by hand.

Unless said, f'c is 280, fy and fyt 4200, cover 4 and the ties #4. The column is 80 × 80 with 16-#8, whose corner bars
stand 6.912 from each face. The beam is 50 × 70 with 4-#8 at each face: its end bars stand 7.81 in, and d is 63.46.
"""

from dataclasses import replace

import pytest

from rebar_studio.checks.review import check_item
from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.outlines import Circle, Hollow, Rectangle
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import BarRing, FreeBar, Hoop, RoundTie, Variation
from tests.build import beam, column, named
from tests.editing.drawn import EDITION, post

NEW, LAST, OLD, BRIDGE = "401-112", "401-100", "401-80", "bridge"
BUILDINGS = (NEW, LAST, OLD)
ALL = (*BUILDINGS, BRIDGE)
CASES = []


def case(rule, codes, make, inside, outside, missed="fail", **basis):
    for code in [codes] if isinstance(codes, str) else codes:
        CASES.append(pytest.param(rule, Basis(code=code, **basis), make, inside, outside, missed, id=f"{rule} {code}"))


def pair(member, size="#8", way=1):
    """Two bars with a clear gap of x."""

    def make(gap):
        at = ({"#8": 2.54, "#10": 3.22}[size] + gap) * way
        bars = (FreeBar("a", size, 0, 15), FreeBar("b", size, at.real, 15 + at.imag))
        return Section(id="s", name="s", member=member, outline=Rectangle(50, 70), bars=bars)

    return make


def lone_bar(size="#8", bundle=1):
    """With a clear cover of x."""
    radius = {"#8": 1.27, "#10": 1.61}[size]
    return lambda x: replace(pair("column")(9), bars=(FreeBar("a", size, 0, 35 - x - radius, bundle=bundle),))


def spaced(section, name="spacing"):
    return lambda x: replace(section, **{name: x})


def own(name, section=None, **more):
    return lambda x: replace(section or column(), materials=Materials(**{name: x}, **more))


def round_column(spacing, kind="spiral", size="#4", diameter=60, count=10, **more):
    tie = RoundTie("t", size, tuple(f"r.{n + 1}" for n in range(count)), kind)
    bars = (BarRing("r", "#8", count),)
    return Section(
        id="s", name="s", member="column", outline=Circle(diameter), bars=bars, ties=(tie,), spacing=spacing, **more
    )


def with_crosstie(**change):
    ties = column().ties
    return replace(column(), ties=(ties[0], replace(ties[1], **change), *ties[2:]))


def firmly_tied(angle):
    hoop, first, *others = column().ties
    ties = (hoop, replace(first, hooks=(135, angle)), *(replace(tie, hooks=(135, 135)) for tie in others))
    return replace(column(axial_load=600), ties=ties)


def beside_the_hoop(overlap):
    """The inside of the hoop is 34.73 from the axis."""
    section = column(crossties=(0, 0))
    return replace(section, bars=(*section.bars, FreeBar("a", "#8", 8, -34.73 + 1.27 - overlap)))


def bundled_beam(size, count):
    return replace(beam(top=f"4-{size}"), variations=(Variation("top1.2", bundle=count),))


def box(count, wall=25, **more):
    return replace(auto_ties(post(Hollow(150, 150, wall, wall), count), "#4", EDITION).section, **more)


def sagging(**more):
    return beam(station="middle", **more)


# Materials
case("least-concrete", BUILDINGS, own("fc"), 210, 209)
case("least-concrete", ALL, own("fc"), 175, 174, seismic="none")
case("counted-concrete", ALL, own("fc"), 700, 701, "warning")
case("lightweight-concrete", (LAST, OLD), own("fc", concrete="sand-lightweight"), 280, 281)
case("lightweight-concrete", NEW, own("fc", concrete="all-lightweight"), 350, 351)
case("grade", NEW, own("fy"), 5600, 5601)
case("grade", (LAST, OLD, BRIDGE), own("fy"), 4200, 4201)
case("grade", (LAST, OLD), own("fy"), 5600, 5601, seismic="none")
case("tie-grade", NEW, own("fyt"), 5600, 5601, "warning")
case("tie-grade", (LAST, OLD, BRIDGE), own("fyt"), 4200, 4201, "warning")
case("bar-size", (OLD, BRIDGE), lambda size: column(bars=f"16-{size}"), "#11", "#12", "warning")

# Gaps and cover
case("clear-gap", (NEW, LAST), pair("beam"), 2.667, 2.666)
case("clear-gap", OLD, pair("beam"), 2.66, 2.659)
case("clear-gap", BUILDINGS, pair("beam", "#10"), 3.22, 3.21)
case("clear-gap", BRIDGE, pair("beam"), 4, 3.99)
case("clear-gap", BRIDGE, pair("beam"), 4.5, 4.49, aggregate=3)
case("clear-gap", ALL, pair("column", "#10"), 4.83, 4.82)
case("layer-gap", ALL, pair("beam", way=1j), 2.5, 2.49)
case("tolerance", NEW, pair("column"), 4.5, 4.49, "warning")
case("tolerance", NEW, lone_bar(), 4.5, 4.49, "warning")
case(
    "layers-in-line",
    ALL,
    lambda x: replace(beam(top="4-#8 2-#8"), variations=(Variation("top2.1", shift=(x, 0)),)),
    1.26,
    1.28,
)
case("cover", BUILDINGS, lambda x: column(cover=x), 4, 3.99)
case("cover", BUILDINGS, lambda x: column(ties="#6@10", crossties=(0, 0), cover=x), 5, 4.99, exposure="outdoors")
case("cover", ALL, lambda x: column(cover=x), 7.5, 7.49, exposure="soil")
case("cover", (NEW, LAST), lambda x: column(cover=x), 10, 9.99, exposure="marine")
case("cover", BRIDGE, lambda x: column(cover=x), 2.5, 2.49)
case("cover", BRIDGE, lambda x: column(cover=x), 4, 3.99, exposure="outdoors")
case("bar-cover", ALL, lone_bar(), 4, 3.99)
case("bar-cover", ALL, lone_bar(), 5, 4.99, exposure="outdoors")
case("bar-cover", ALL, lone_bar("#10", 2), 4.56, 4.55)  # 3.22 √2
case("bar-cover", ALL, lone_bar("#10", 3), 5, 4.99)
# Bars at a pitch of (b - 13.824)/4, less 2.54
case("crosstie-room", ALL, lambda b: column((b, 80)), 48.0, 47.9, "warning")
case("crosstie-room", NEW, lambda b: column((b, 80), ties="#3@10"), 43.1, 42.9, "warning")  # corners 6.41 in

# Bars
case("has-bars", BRIDGE, lambda n: round_column(10, "circular-hoop", count=n), 6, 5)
case("has-bars", ALL, lambda n: round_column(8, count=n), 6, 5)
case("has-bars", BUILDINGS, lambda n: round_column(10, "circular-hoop", count=n), 4, 3)
case("has-ties", ALL, lambda n: replace(column(), ties=column().ties[:n]), 1, 0)
case("column-bar-size", BRIDGE, lambda size: column(bars=f"16-{size}"), "#5", "#4")
case("corner-bar-size", ALL, lambda size: beam(top=f"4-{size}"), "#4", "#3")
case("corner-bar-size", NEW, lambda size: beam(top=f"4-{size}", stirrups="#5@10"), "#5", "#4")
case("bundle-size", BUILDINGS, lambda size: bundled_beam(size, 2), "#11", "#12")
case("bundle-count", BRIDGE, lambda count: bundled_beam("#14", count), 2, 3)
# 16-#8 are 81.07 cm², and 16-#11 are 161.1
case("least-column-steel", ALL, lambda b: column((b, 80)), 101.3, 101.4)
case("greatest-column-steel", BUILDINGS, lambda b: column((b, 50), "16-#11"), 53.8, 53.7)
case("greatest-column-steel", BUILDINGS, lambda b: column((b, 50), "16-#11"), 40.3, 40.2, seismic="moderate")
case("greatest-column-steel", BRIDGE, lambda b: column((b, 50), "16-#11"), 80.6, 80.5)

# A column's ties
case("tie-size", ALL, lambda size: column(bars=f"16-{size}", ties="#3@5"), "#10", "#11")
case("tie-size", ALL, lambda count: column(bars=f"{count}-#8", ties="#3@5"), 16, 17)
case("tie-spacing", BUILDINGS, spaced(column(), "mid_spacing"), 40.6, 40.7)  # 16 db
case("tie-spacing", BUILDINGS, spaced(column(bars="16-#10", ties="#3@10"), "mid_spacing"), 45.7, 45.8)  # 48 dt
case("tie-spacing", BRIDGE, spaced(column(), "mid_spacing"), 30, 30.1)
case("tie-spacing", BRIDGE, spaced(column(bars="20-#11"), "mid_spacing"), 15, 15.1)
case("bar-support", BUILDINGS, lambda n: column(crossties=(n, 3)), 1, 0)
# One free bar at a pitch of (b - 13.824)/4, and the middle one of three at twice that
case("free-bar-distance", BUILDINGS, lambda b: column((b, 80), crossties=(3, 1)), 83.9, 84.1)
case("free-bar-distance", BRIDGE, lambda b: column((b, 80), crossties=(3, 0)), 93.7, 93.9)
case("hx", BUILDINGS, lambda b: column((b, 80), crossties=(3, 1)), 83.8, 83.9)
case("hx", NEW, lambda b: column((b, 80), axial_load=900), 93.8, 93.9)
# A crosstie's leg lies 3.175 beside its bar, and the hoop's 4.635 from the face: b/2 - 4.635 + 3.175
case("leg-spacing-x", BUILDINGS, lambda b: column((b, 80), crossties=(3, 1)), 72.9, 73.0)
case("leg-spacing-y", BUILDINGS, lambda b: column((80, b), crossties=(1, 3)), 72.9, 73.0)
case("high-axial-load", NEW, firmly_tied, 135, 90)
case("tie-overlap", ALL, beside_the_hoop, 0.009, 0.011)
case("bar-support", BUILDINGS, lambda n: replace(column(), ties=column().ties[: -n or None]), 1, 2)
case("high-axial-load", NEW, lambda load: column(axial_load=load), 537.6, 537.7)  # 0.3 × 6400 × 280
case("high-axial-load", NEW, lambda load: column(loads=(Load(p=load),)), 537.6, 537.7)
case("hoop-spacing", (NEW, LAST), spaced(column()), 15, 15.1)
case("hoop-spacing", (NEW, LAST), spaced(column(crossties=(1, 1))), 10.6, 10.7)  # hx 33.09
case("hoop-spacing", NEW, spaced(column()), 13.9, 14, fy=5000)
case("hoop-spacing", BUILDINGS, spaced(column((38, 80))), 9.5, 9.6)
case("hoop-spacing", OLD, spaced(column()), 10, 10.1)
case("hoop-spacing", BUILDINGS, spaced(column()), 20.3, 20.4, seismic="moderate")
case("mid-hoop-spacing", BUILDINGS, spaced(column(bars="16-#7"), "mid_spacing"), 13.3, 13.4)
case("mid-hoop-spacing", NEW, spaced(column(), "mid_spacing"), 12.7, 12.8, fy=5600)
case("mid-hoop-spacing", BUILDINGS, spaced(column((36, 80)), "mid_spacing"), 36, 36.1, seismic="moderate")
case("end-length", BUILDINGS, spaced(column((60, 80), height=360), "end_length"), 80, 79.9)
case("end-length", BUILDINGS, spaced(column(clear_height=600), "end_length"), 100, 99.9)
case("end-length", BUILDINGS, spaced(column((40, 40), clear_height=240), "end_length"), 45, 44.9, seismic="moderate")
# Five legs are 6.335 cm², against 0.09 × 280/4200 s bc, with bc 72, or 70.73 to the centre line
case("hoop-area-x", NEW, spaced(column()), 14.66, 14.67)
case("hoop-area-y", (LAST, OLD), spaced(column()), 14.92, 14.93)
case("hoop-area-x", NEW, spaced(column((50, 50), "16-#10")), 18.0, 18.1)  # 0.3 (2500/1764 - 1) × 280/4200 × 42 s
case("hoop-area-y", NEW, spaced(column(axial_load=900)), 9.31, 9.32)  # 0.2 × 16/14 × 900000/(4200 × 5184) × 72 s
case("set-thickness", ALL, spaced(column()), 3.81, 3.8)  # a hoop and two ways of crossties
case("crosstie-size", BUILDINGS, lambda size: with_crosstie(size=size), "#4", "#3")
case("crosstie-hooks", BUILDINGS, lambda angle: with_crosstie(hooks=(angle, 90)), 135, 90)

# Round ties. In a column of 60, ρs = 4 × 1.267 × 50.73/(52² s) = 0.09508/s
case("round-hoops", BUILDINGS, lambda s: round_column(s, "circular-hoop"), 9.56, 9.57)  # 0.45 (60²/52² - 1)/15
case("round-hoops", BUILDINGS, lambda s: round_column(s, diameter=100), 6.79, 6.8)  # 0.05433/s against 0.12/15
case("round-hoops", NEW, lambda s: round_column(s, axial_load=400), 6.05, 6.06)  # 0.35 × 400000/(4200 × 2123.7)
case("spiral-ratio", ALL, round_column, 9.56, 9.57, seismic="none")
case("spiral-ratio", ALL, lambda s: round_column(5, mid_spacing=s, mid_tie_size="#3"), 5.38, 5.39)  # × 0.7133/1.267
case("greatest-spiral-gap", ALL, round_column, 8.77, 8.78)
case("least-spiral-gap", (NEW, LAST, BRIDGE), round_column, 3.94, 3.93)
case("least-spiral-gap", OLD, round_column, 3.93, 3.92)
case("spiral-coil", ALL, lambda size: round_column(6, diameter=size), 38, 37.9, "warning")

# Hollow piers
case("wall-tie-spacing", BRIDGE, lambda s: box(48, 20, spacing=s), 25, 25.1)
case(
    "wall-layers",
    BRIDGE,
    lambda inner: (
        box(48) if inner else replace(column((150, 150)), outline=Hollow(150, 150, 25, 25), bars=OUTER, ties=())
    ),
    True,
    False,
)
OUTER = tuple(FreeBar(f"b{n}", "#8", x, y) for n, (x, y) in enumerate([(-68, -68), (68, -68), (68, 68), (-68, 68)]))


def ring(half):
    bars = tuple(replace(bar, x=bar.x * half / 68, y=bar.y * half / 68) for bar in OUTER)
    ties = (Hoop("h", "#4", tuple(bar.id for bar in bars)),)
    return Section(id="s", name="s", member="column", outline=Hollow(50, 50, 20, 20), bars=bars, ties=ties)


case("wall-bar-spacing", BRIDGE, ring, 15, 15.05)

# A beam's stirrups
case("stirrup-spacing", ALL, spaced(sagging()), 31.7, 31.8)
case("stirrup-spacing", ALL, spaced(sagging(size=(50, 140))), 60, 60.1)
case("leg-spacing-x", NEW, lambda b: sagging(size=(b, 70), stirrups="#4@10"), 69.2, 69.3)  # b - 9.27 against 60
case("stirrup-area", ALL, spaced(sagging(stirrups="#3@10")), 34.2, 34.3)  # 1.4266 × 4200/(3.5 × 50)
case("stirrup-area", (NEW, LAST), spaced(sagging(stirrups="#3@10")), 29.2, 29.3, fc=420)
case("stirrup-area", (OLD, BRIDGE), spaced(sagging(stirrups="#3@10")), 34.2, 34.3, fc=420, fyt=5600)
case("hoop-spacing", NEW, spaced(beam()), 15, 15.1)
case("hoop-spacing", NEW, spaced(beam(top="4-#7")), 13.3, 13.4)
case("hoop-spacing", (LAST, OLD), spaced(beam()), 15.8, 15.9)
case("hoop-spacing", (LAST, OLD), spaced(beam((50, 120), "4-#10", "4-#10", "#3@10")), 22.8, 22.9)
case("hoop-spacing", BUILDINGS, spaced(beam((50, 120))), 20.3, 20.4, seismic="moderate")
case("end-length", BUILDINGS, spaced(beam(), "end_length"), 140, 139.9)
case("hx", NEW, lambda b: beam((b, 70), "3-#8", "3-#8", "#4@10"), 50.6, 50.7)
case("compression-ties", BRIDGE, spaced(beam()), 40.6, 40.7, "warning")
case("compression-tie-size", BRIDGE, lambda size: beam(top=f"4-{size}", stirrups="#3@10"), "#10", "#11", "warning")

# A beam's steel. 4-#8 are 20.27 cm²
case("least-beam-steel", BUILDINGS, lambda b: beam((b, 70)), 95.8, 95.9)  # 14 b × 63.46/4200
case("least-beam-steel", (NEW, LAST), lambda b: beam((b, 70)), 81.8, 81.9, fc=420)  # 0.8 √420 = 16.4
case("least-beam-steel", OLD, lambda b: beam((b, 70)), 95.8, 95.9, fc=420)
case("least-beam-steel", NEW, lambda x: sagging(size=(100, 70), top="6-#8", needed_steel=x), 75, 75.1, seismic="none")
case("greatest-beam-steel", (NEW, LAST), lambda b: beam((b, 40), "6-#10"), 65.3, 65.1)  # 48.86/(33.12 b), 380/16800
case("greatest-beam-steel", BUILDINGS, lambda b: beam((b, 40), "6-#10"), 59.1, 58.9, fc=350)
case("greatest-beam-steel", NEW, lambda b: beam((b, 40), "6-#10"), 73.8, 73.7, fc=420, fy=5600)
case(
    "continuous-bars",
    BUILDINGS,
    lambda n: replace(
        beam(), variations=tuple(Variation(f"top1.{k + 1}", omitted=True) for k in range(4 - n)), ties=()
    ),
    2,
    1,
)
case("crack-pitch", (NEW, LAST), lambda b: beam((b, 70)), 90.0, 90.2)  # (b - 15.62)/3 against 38 - 2.5 × 5.27
case("crack-pitch", NEW, lambda b: beam((b, 70)), 61.5, 61.7, fy=5600)  # k is 0.75
case("crack-z", OLD, lambda b: beam((b, 70)), 87.0, 87.1)  # 2520 (6.54 × 2 × 6.54 b/4)^⅓
case("crack-z", OLD, lambda b: beam((b, 70)), 51.3, 51.4, exposure="outdoors")
case("side-bar-pitch", BUILDINGS, lambda h: beam((50, h)), 90, 90.1)
case("side-bar-pitch", BUILDINGS, lambda h: beam((50, h), side="3#4EF"), 112.3, 112.5)  # (h - 13.08)/4, 24.825
case("side-bar-pitch", BRIDGE, lambda h: beam((50, h), side="5#4EF", station="left"), 193.0, 193.2)  # (h - 13.08)/6, 30
# Three of the six #4 lie within d/2 of the steel: 380.1/(d/2) against 0.1 (d - 76), so d = 133.1
case("side-bar-area", BRIDGE, lambda h: sagging(size=(50, h), side="6#4EF", loads=(Load(mx=1),)), 139.5, 139.8)


LISTED_WHERE_THEY_APPLY = {
    "counted-concrete",
    "tie-grade",
    "bar-size",
    "tolerance",
    "high-axial-load",
    "side-bar-pitch",
    "set-thickness",
}


def statuses(rule, basis, section):
    found = named(check_item(Project(basis=basis, sections=(section,)), section).findings, rule)
    return {finding.status for finding in found}


@pytest.mark.parametrize(("rule", "basis", "make", "inside", "outside", "missed"), CASES)
def test_just_inside_and_just_outside(rule, basis, make, inside, outside, missed):
    met = statuses(rule, basis, make(inside))
    assert met == {"pass"} or (not met and rule in LISTED_WHERE_THEY_APPLY)
    assert missed in statuses(rule, basis, make(outside))
