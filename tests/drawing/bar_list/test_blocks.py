from itertools import combinations

import pytest
import shapely

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.marks import MARK_RADIUS, mark_items
from rebar_studio.drawing.bar_list.apart import ties_apart
from rebar_studio.drawing.bar_list.blocks import bar_list_blocks
from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.primitives import Disc, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.paths import xy
from rebar_studio.text import using_language
from tests.build import column
from tests.drawing.bar_list.specimens import NAMES, specimen, template

PLAIN = Scale(20, "cm")


def texts(*blocks):
    return [item.text for block in blocks for item in block.items if isinstance(item, Text)]


def assert_legible(block, scale):
    written = [item for item in block.items if isinstance(item, Text)]
    boxes = [item.box for item in written]
    assert min(item.height for item in written) >= 2.5 * scale.paper - 1e-9
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    lines = [it.points + it.points[: it.closed] for it in block.items if isinstance(it, Polyline)]
    drawn = shapely.MultiLineString([list(map(xy, line)) for line in lines])
    assert [it.text for it in written if drawn.intersects(shapely.box(*it.box.bounds))] == []
    assert all(item.layer.name.startswith("S-ANNO") for item in block.items)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("language", "scale"), [("zh_TW", PLAIN), ("en", Scale(40, "mm")), ("both", Scale(10, "mm", 1.4, "D"))]
)
def test_the_list_is_legible_and_stands_on_a3(name, language, scale):
    made = specimen(name)
    with using_language(language):
        blocks = bar_list_blocks(made, scale)
    for block in blocks:
        assert_legible(block, scale)
        assert block.box.size.imag <= 191 * scale.paper and block.box.size.real <= 215 * scale.mm
    assert sum(isinstance(item, Disc) for block in blocks for item in block.items) == len(bar_list(made).entries)


def test_a_row_reads_across_in_the_sheets_units_and_bar_names():
    (block,) = bar_list_blocks(specimen("plain"), Scale(20, "mm", bar_names="D"))
    written = [item for item in block.items if isinstance(item, Text)]
    level = next(item.at.imag for item in written if item.text == "960")
    row = [it.text for it in sorted(written, key=lambda it: it.at.real) if abs(it.at.imag - level) < 5]
    count = 6 * len(specimen("plain").sets)
    expected = ["6", "D13", "SD420W", str(count), "120", "720", "120", "hooks 135°, 90°", "960"]
    assert [text for text in row if text in expected] == expected
    assert row[-1] == f"{count * 0.96 * 0.994:.1f}"
    assert texts(block).count("continues") == 4
    assert "in mm, out to out" in " ".join(texts(block))


def test_a_long_list_runs_on_with_its_heading_and_ends_with_its_totals():
    first, last = bar_list_blocks(specimen("cranked"), PLAIN)
    assert [texts(block)[0] for block in (first, last)] == ["Bar list 1/2", "Bar list 2/2"]
    assert [("Grade" in texts(it), "Total of ties" in texts(it)) for it in (first, last)] == [
        (True, False),
        (True, True),
    ]


def test_a_polygon_too_crowded_to_label_lists_its_sides():
    (shape,) = (it.shape for it in bar_list(specimen("ringed")).entries if len(it.shape.sides) == 16)
    written = " ".join(texts(*bar_list_blocks(specimen("ringed"), PLAIN)))
    assert "sides " + " ".join(map(PLAIN.length, shape.sides)) in written


def test_a_mark_of_two_digits_lies_in_its_circle():
    circle, number = mark_items("88", 10 + 5j, 2)
    assert (circle.centre, circle.radius, circle.filled) == (10 + 5j, 2 * MARK_RADIUS, False)
    assert abs(number.at + number.width / 2 - circle.centre) < circle.radius


def test_ties_apart_lie_as_in_the_section_with_their_counts_and_sizes():
    layout = lay_out(column((100, 60), "20-#8", (7, 5), crossties=(1, 3)))
    block = ties_apart(layout, PLAIN, {layout.ties[0].id: "7"})
    assert texts(block) == ["7", "1-#4", "92×52", "1-#4", "92", "3-#4", "52"]
    hoop, _, _, along, across = (it.box.size for it in block.items if it.layer == layers.SHAPE)
    assert hoop.real / hoop.imag == pytest.approx(92 / 52)
    assert along.real > along.imag and across.real < across.imag
    assert block.box.size.real <= 100 and block.box.size.imag <= 60


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("scale", [Scale(10, "cm"), Scale(40, "mm", 1.4, "D")])
def test_ties_apart_are_legible_and_carry_the_lists_marks(name, scale):
    made = specimen(name)
    marks = bar_list(made).mark_of
    for layout in (made.sets[0].layout, made.beams[-1].layout):
        block = ties_apart(layout, scale, marks)
        assert_legible(block, scale)
        assert {marks[tie.id] for tie in layout.ties} <= set(texts(block))


def test_ties_apart_count_every_tie_and_need_no_marks():
    layout = lay_out(template("box"))
    block = ties_apart(layout, PLAIN)
    assert sum(int(text.split("-")[0]) for text in texts(block) if "#" in text) == len(layout.ties)
    assert not any(isinstance(item, Disc) for item in block.items)
