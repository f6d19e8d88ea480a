"""The tables from which a joint is built, against hand figures and the points of its bars."""

import math
import re
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.placing.beam_bars import beam_ends, side_bars
from rebar_studio.drawing.joint.placing.column_bars import column_ends
from rebar_studio.drawing.joint.placing.hoops import hoop_sets
from rebar_studio.drawing.joint.placing.places import bearing
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Dimension, Disc, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Table, table_blocks
from rebar_studio.files.example import example
from rebar_studio.joints.building import cage_of
from rebar_studio.model.pins import BarPin, TiePin
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import using_language
from tests.arranging.measuring import arranged, cage
from tests.arranging.tight import crowded
from tests.build import beam, column, project_of
from tests.joints.drawn import joint

CM, MM = Scale(10, "cm"), Scale(10, "mm")
POST = column()
WAYS = {"east": 1, "north": 1j, "west": -1, "south": -1j}
TABLES = (beam_ends, side_bars, column_ends, hoop_sets)


def with_pins(project, *pins):
    return cage(project.with_items(replace(project.joints[0], pins=pins)))


def of_example(mark):
    project = example()
    return cage_of(project, project.find(f"joint:{mark}"))


def heading_of(text):
    """Of words such as "southwest" and "15° east of north"."""
    if turned := re.fullmatch(r"([\d.]+)° (\w+) of (\w+)", text):
        angle = math.radians(float(turned[1]))
        return WAYS[turned[3]] * math.cos(angle) + WAYS[turned[2]] * math.sin(angle)
    way = sum(way for word, way in WAYS.items() if word in text)
    return way / abs(way)


def column_bar(built, place):
    """The bar that a worker would find from words such as "south 3"."""
    bars = {complex(*bar.points[0, :2]): bar for bar in built.bars if bar.role == "column"}
    word, count = place.split()
    depths = {at: (at / heading_of(word)).real for at in bars}
    row = sorted((at for at in bars if depths[at] > max(depths.values()) - 1), key=lambda at: at.real + at.imag)
    return bars[row[0 if count == "corner" else int(count) - 1]]


def test_pinned_hooks_and_heads_have_their_hand_figures():
    project = project_of(POST, POST, west=beam())
    names = [bar.id for bar in sorted(cage(project).bars, key=lambda it: it.points[0, 1]) if bar.role == "beam-top"]
    changes = {"end": 20.0}, {"end": 15.5, "turn": 8.0}, {"end": 10.0, "turn": -30.0}, {"end": 0.0, "anchorage": "head"}
    built = with_pins(project, *(BarPin(name, **it) for name, it in zip(names, changes, strict=True)))
    # The west face is at x = -40.
    row = ("west", "Top, layer 1", "600", "555 (8° north)", "500 (30° south)", "400 head")
    assert beam_ends(built, MM).rows[0] == row


@pytest.mark.parametrize("mark", ["J2", "J4", "J6"])
def test_every_beam_hook_is_listed_in_order_as_its_points_lie(mark):
    built = of_example(mark)
    hooks = [bar for bar in built.bars if bar.role in ("beam-top", "beam-bottom") and bar.path.bends]
    rows = [row for row in beam_ends(built, CM).rows if "face" not in row[1]]
    assert sum(len(row) - 2 for row in rows) == len(hooks) > 0
    for name, layer, *texts in rows:
        axis, top = int(name == "north"), layer.startswith("Top")
        own = [it for it in hooks if it.points[0, axis] > 60 and (it.role == "beam-top") == top]
        level = sorted({round(it.points[0, 2], 1) for it in own}, reverse=top)[int(layer[-1]) - 1]
        bars = sorted((it for it in own if round(it.points[0, 2], 1) == level), key=lambda it: it.points[0, 1 - axis])
        for bar, text in zip(bars, texts, strict=True):
            length, angle, way = re.fullmatch(r"([\d.]+)(?: \((\d+)° (\w+)\))?", text).groups()
            face, tail = built.members.column.outline.width / 2, bar.points[-1] - bar.points[-2]
            assert float(length) == pytest.approx(face - bar.points[:, axis].min() + bar.size.radius, abs=0.051)
            lean = WAYS[way] * math.sin(math.radians(int(angle))) if angle else 0
            assert complex(*tail[:2]) / np.linalg.norm(tail) == pytest.approx(lean, abs=1e-6)


def test_bars_that_run_through_keep_their_place_in_the_count():
    project = project_of(POST, POST, east=beam(top="4-#8"), west=beam(top="2-#8", name="W"))
    (row,) = beam_ends(cage(project), CM).rows
    assert [text == "through" for text in row[2:]] == [True, False, False, True]


def test_an_inner_bar_out_of_line_gets_its_lane():
    project = project_of(POST, POST, east=beam(top="4-#8 2-#8"))
    first = min((bar for bar in cage(project).bars if "T2" in bar.id), key=lambda it: it.points[0, 1])
    assert not any("face" in row[1] for row in beam_ends(cage(project), CM).rows)
    rows = beam_ends(with_pins(project, BarPin(first.id, place=(-12.0, first.points[0, 2]))), CM).rows
    assert rows[2][1:3] == ("Top, layer 2: from the beam's south face", "13")  # 50 / 2 - 12


def test_a_moved_side_bar_has_its_hand_figures():
    project = project_of(POST, POST, north=beam(side="1#4EF"))
    east = max((bar for bar in cage(project).bars if bar.role == "beam-side"), key=lambda it: it.points[0, 0])
    rows = side_bars(with_pins(project, BarPin(east.id, place=(16.0, -31.0), end=18.0)), CM).rows
    assert rows[-1] == ("north", "east", "31 / 9 / 22")  # 25 - 16, and 40 - 18


@pytest.mark.parametrize("mark", ["J1", "J2", "J5", "J6"])
def test_every_column_hook_is_found_from_its_words(mark):
    built, found = of_example(mark), []
    for origin, level, places, tail in column_ends(built, CM).rows:
        for bar in (column_bar(built, place) for place in re.split(r",\s", places)):
            heights, run = bar.points[:, 2], bar.points[-1] - bar.points[-2]
            end = heights.max() + bar.size.radius if origin == "below" else heights.min() - bar.size.radius
            assert float(level) == pytest.approx(end, abs=0.051)
            assert heading_of(tail) == pytest.approx(complex(*run[:2]) / np.linalg.norm(run), abs=0.005)
            found.append(bar.id)
    assert sorted(found) == sorted(bar.id for bar in built.bars if bar.role == "column")


@pytest.mark.parametrize(
    ("way", "text"), [(-1j, "south"), (-1 + 1j, "northwest"), (1 + 3**0.5 * 1j, "30° east of north")]
)
def test_bearings(way, text):
    assert bearing(way) == text


def ties_by_level(built):
    """The table as a worker would read it, with "As A, but" written out."""
    kinds, levels = {}, {}
    for heights, name, tie, *lie in hoop_sets(built, CM).rows:
        base = re.fullmatch(r"As (\w+), but", name)
        own = kinds.setdefault(heights if base else name, dict(kinds[base[1]]) if base else {})
        tie, _, bars = tie.partition(", bar ")
        own |= {(tie, bar): lie for bar in bars.split(", ")}
        levels |= dict.fromkeys(map(float, heights.split(",")), own)
    return levels


def assert_ties_lie_as_listed(built):
    levels = ties_by_level(built)
    assert {round(ties.z, 1) for ties in built.joint_sets} <= levels.keys()
    for level, ties in levels.items():
        near = [bar for bar in built.bars if bar.role in ("hoop", "crosstie") and abs(bar.points[0, 2] - level) < 3]
        assert len(near) == len(ties)
        for (name, count), (hooks, side, rise) in ties.items():
            there = [bar for bar in near if abs(bar.points[0, 2] - level - float(rise)) < 0.11]
            if name == "Outer hoop":
                (hoop,) = (bar for bar in there if bar.role == "hoop")
                corner = column_bar(built, hooks.removeprefix("closes at ")).points[0, :2]
                assert np.linalg.norm(hoop.points[[0, -1], :2] - corner, axis=1).max() < 12
                continue
            along = int(name.startswith("North"))
            held = column_bar(built, f"{'south' if along else 'west'} {count}").points[0, 1 - along]
            legs = {bar: max(pairwise(bar.points), key=lambda it: abs(it[1] - it[0])[along]) for bar in there}
            (tie,) = (bar for bar, (a, b) in legs.items() if abs(b - a)[along] > 30 and abs(a[1 - along] - held) < 4)
            assert (legs[tie][0][1 - along] > held) == (side in ("east", "north"))
            for tip, bend in (tie.points[:2], tie.points[:-3:-1]):
                angle = 90 if abs(tip - bend)[along] < 0.5 else 135
                assert f"{angle}° {(('west', 'east'), ('south', 'north'))[along][int(tip[along] > 0)]}" in hooks


@pytest.mark.parametrize("mark", ["J1", "J2", "J3", "J4", "J5", "J6"])
def test_every_tie_lies_as_the_table_says(mark):
    assert_ties_lie_as_listed(of_example(mark))


def test_a_changed_set_lists_only_what_differs():
    project = project_of(POST, POST, east=beam())
    ties = cage(project).joint_sets[3]
    tie = ties.layout.ties[2].tie
    built = with_pins(project, TiePin(replace(tie.other_side(), hooks=(135, 135))))
    (row,) = (row for row in hoop_sets(built, CM).rows if row[1].startswith("As"))
    assert (float(row[0]), row[3].count("135°")) == (round(ties.z, 1), 2)
    assert_ties_lie_as_listed(built)


def test_a_table_with_nothing_to_say_is_left_out():
    project = replace(project_of(POST, POST, east=beam(), west=beam()), sheets=SheetSettings(language="en"))
    (sheet,) = sheets_of(project, project.joints[0])
    titles = {make(cage(project), CM).title for make in TABLES}
    assert titles & {it.text for it in sheet.notes if isinstance(it, Text)} == {"Sets of hoops in the joint"}


def test_bars_of_a_round_column_are_measured_from_its_edges():
    built = cage(joint("crossed spiral", "flanged", level="roof"))
    radius = built.members.column.outline.diameter / 2
    places = [it for row in column_ends(built, CM).rows for it in re.findall(r"\(([\d.]+), ([\d.]+)\)", row[2])]
    bars = [bar.points[0, :2] + radius for bar in built.bars if bar.role == "column"]
    assert sorted((float(a), float(b)) for a, b in places) == sorted((round(x, 1), round(y, 1)) for x, y in bars)


@pytest.mark.parametrize(("language", "scale"), [("en", CM), ("zh_TW", MM)])
def test_no_text_meets_another_or_a_rule(language, scale):
    bundled = project_of(column(bars="24-#8"), east=beam((120, 70), top="11-#8"), anchorage="head")
    cages = of_example("J2"), cage(bundled), cage(joint("ell", level="roof"))
    with using_language(language):
        blocks = [it for built in cages for make in TABLES for it in table_blocks(make(built, scale), scale.mm)]
    for block in blocks:
        boxes = [it.box for it in block.items if isinstance(it, Text)]
        lines = [it.points + it.points[:1] * it.closed for it in block.items if isinstance(it, Polyline)]
        rules = [Box.around(pair).grown(0.01) for points in lines for pair in pairwise(points)]
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert not any(box.overlaps(rule) for box in boxes for rule in rules)


def test_a_long_table_is_parted_to_stand_on_a3_and_loses_no_row():
    rows = [("same", f"row {n}") for n in range(100)]
    blocks = list(table_blocks(Table("Title", ("a", "b"), rows, ["Remark"]), 1.0))
    texts = [it.text for block in blocks for it in block.items if isinstance(it, Text)]
    assert [text for text in texts if text.startswith("row")] == [row[1] for row in rows]
    assert max(block.box.size.imag for block in blocks) < 250


def test_the_column_section_shows_and_dimensions_slid_bars():
    project = replace(arranged(crowded(), slide_column_bars=True), sheets=SheetSettings(language="en"))
    (sheet,) = sheets_of(project, project.joints[0])
    (view,) = (view for view in sheet.views if view.title.startswith("Column"))
    drawn = [
        it.centre - view.origin for it in view.items if isinstance(it, Disc) and it.layer == layers.STEEL["column"]
    ]
    slid, placed = (
        [complex(*bar.points[0, :2]) for bar in cage(it).bars if bar.role == "column"] for it in (project, crowded())
    )
    assert drawn == pytest.approx(slid) and drawn != pytest.approx(placed)
    stops = {round((it.start - view.origin).imag, 2) for it in view.items if isinstance(it, Dimension)}
    assert {round(at.imag, 2) for at in slid if abs(at.real) > 32} <= stops
    assert_ties_lie_as_listed(cage(project))
