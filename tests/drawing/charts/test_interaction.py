import warnings
from xml.etree import ElementTree

import pytest

from rebar_studio.drawing.charts import interaction as interaction_chart
from rebar_studio.drawing.charts.interaction import Inks, chart, chart_png, chart_svg
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.text import set_language
from tests.strength.shapes import laid, tied

LOADS = (Load(name="$a_$<b>", p=100, mx=10), Load(name="地震", p=-20, mx=-20, my=30), Load(kind="service", p=9))


def drawn(toward=1j, **more):
    return chart(laid(tied, "column", loads=LOADS, **more), Basis(), [toward], (600, 500), Inks())


def lines(figure):
    return {line.get_label(): line for line in figure.axes[0].lines}


def test_loads_lie_at_their_own_moment_and_differ_in_shape():
    for toward, moments in ((1j, (10, -20)), (1, (0, 30))):
        marks = [line for line in lines(drawn(toward)).values() if line.get_marker() in "oX"]
        assert [(it.get_marker(), *it.get_xydata()[0]) for it in marks] == [
            ("o", moments[0], 100),
            ("X", moments[1], -20),
        ]


def test_the_design_curve_uses_the_sections_own_concrete():
    top = lines(drawn(materials=Materials(fc=350)))["Design, φPn and φMn"].get_ydata().max()
    assert top == pytest.approx(0.52 * (297.5 * (1800 - 20.268) + 4200 * 20.268) / 1000)


def test_the_svg_is_whole_and_always_the_same():
    layout = laid(tied, "column", loads=LOADS)
    svg = chart_svg(layout, Basis())
    assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert "<b>" not in svg and svg == chart_svg(layout, Basis())


def test_without_a_chinese_font_nothing_is_drawn_as_boxes(monkeypatch):
    monkeypatch.setattr(interaction_chart, "_fonts", lambda: ["DejaVu Sans"])
    set_language("zh_TW")
    figure = drawn()
    assert figure.axes[0].get_ylabel() == "P (t), compression is positive"
    assert sorted(text.get_text().split(":")[0] for text in figure.axes[0].texts) == ["$a_$<b>", "(2)"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each missing glyph
        assert chart_png(figure, 1).startswith(b"\x89PNG")
