import cmath
import math
import random
from dataclasses import replace

import pytest

from rebar_studio.drawing.box import Box
from rebar_studio.editing.library import add_blank, add_drawn, blank_section
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.underlays import underlay_of_lines, whole_region
from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.tracing import Curve, Dot, Label, Tracing
from rebar_studio.files.exporting import export_project
from rebar_studio.files.sheet_files import Output
from rebar_studio.geometry.paths import Straight
from rebar_studio.model.project import Project
from rebar_studio.model.underlay import Underlay, UnderlayText
from tests.build import beam, column, project_of


def chords(centre, radius, start, sweep, count):
    return [centre + cmath.rect(radius, math.radians(start + sweep * n / count)) for n in range(count + 1)]


def test_chords_become_arcs_again_and_an_octagon_stays_one():
    bend = [3 + 20j, *chords(8 + 4j, 5, 180, 90, 6), 30 - 1j]
    found = underlay_of_lines([chords(1 + 2j, 1.27, 0, 360, 24), bend, chords(0, 9, 90, -60, 5)])
    assert found.arcs == ((1, 2, 1.27, pytest.approx(0), 360), (8, 4, 5, 180, 90), (0, 0, 9, 30, 60))
    assert found.segments == ((3, 20, 3, 4), (8, -1, 30, -1))
    octagon = underlay_of_lines([chords(0, 20, 0, 360, 8)])
    assert (len(octagon.segments), octagon.arcs) == (8, ())


def test_a_region_is_cut_at_its_edges_and_put_in_cm_about_its_middle():
    tracing = Tracing(
        curves=(Curve("A", (0j, 5000 + 0j)), Curve("A", (1200 - 100j, 1200 + 100j)), Curve("off", (1100j, 1100 + 0j))),
        dots=(Dot("A", 1300 + 50j, 10, True), Dot("A", 9000, 10, True)),
        words=(Label("A", 1400 + 100j, 30, "C1"),),
    )
    found = whole_region(tracing, Box(1000 - 300j, 2000 + 500j), {"A"}, 0.1)
    assert found.segments == ((-50, 0, 50, 0), (-30, -10, -30, 10))
    assert found.arcs == ((-20, 5, 1, 0, 360),)
    assert found.texts == (UnderlayText(x=-10, y=10, height=3, text="C1"),)


def test_the_nearest_of_thousands_is_the_one_that_a_plain_search_finds():
    dice = random.Random(1)
    starts = [complex(dice.uniform(-50, 50), dice.uniform(-50, 50)) for _ in range(3000)]
    lines = [Straight(at, at + cmath.rect(dice.uniform(0.1, 30), dice.uniform(0, 7))) for at in starts]
    segments = tuple((it.start.real, it.start.imag, it.end.real, it.end.imag) for it in lines)
    linework = Linework.of(Underlay(section="", segments=segments))
    for at in (complex(dice.uniform(-40, 40), dice.uniform(-40, 40)) for _ in range(20)):
        assert linework.near(at, 2.0)[0][0] == min(lines, key=lambda line: abs(line.nearest(at) - at))


@pytest.mark.parametrize(
    "entries",
    [
        {"segments": ((0, 0, math.nan, 0),)},
        {"segments": ((0, 0, 1e6, 0),)},
        {"segments": ((0, 0, 1, 0),) * 50_001},
        {"arcs": ((0, 0, 0, 0, 90),)},
        {"arcs": ((0, 0, 1, 0, 0),)},
    ],
)
def test_an_underlay_beyond_its_limits_is_refused(entries):
    with pytest.raises(InputError):
        Underlay(section="C", **entries)


def test_a_section_may_take_the_name_that_another_has_given_up():
    project, first = add_blank(Project(), "column")
    project = project.with_items(replace(project.sections[0], name="C5"))
    project, second = add_drawn(project, blank_section("column", "C1"))
    assert first != second
    assert [it.name for it in project.sections] == ["C5", "C1"]


def test_an_underlay_is_not_exported(tmp_path):
    plain = project_of(column(), east=beam())
    plain = replace(plain, sheets=replace(plain.sheets, parts=("columns",)))
    text = UnderlayText(x=0, y=0, height=5, text="left over")
    traced = plain.with_underlay(column().id, Underlay(section="", segments=((0, 0, 9, 9),), texts=(text,)))
    files = [
        export_project(project, project.joints, tmp_path / f"{n}.svg", Output(), lambda done, total: None)
        for n, project in enumerate((plain, traced))
    ]
    assert files[0][0].read_bytes() == files[1][0].read_bytes()
