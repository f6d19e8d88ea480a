"""The rules that rest on which face of a beam is in tension, or on the whole beam."""

from dataclasses import replace

import pytest

from rebar_studio.checks.review import check_item
from rebar_studio.checks.sections import check_section
from rebar_studio.model.demands import Load, Splice
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.outlines import Polygon, Tee, web_extent
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.steel import Variation
from tests.build import beam, named, one

PLAIN = Basis(seismic="none")


def top_steel(section, basis=PLAIN):
    return [it.status for it in named(check_section(section, basis), "least-beam-steel") if str(it.part) == "top bars"]


@pytest.mark.parametrize(
    ("more", "statuses"),
    [
        ({"station": "left"}, ["fail"]),
        ({"station": "middle"}, ["not checked"]),
        ({}, ["not checked"]),
        ({"station": "left", "loads": (Load(vy=10),)}, ["fail"]),
        ({"station": "middle", "loads": (Load(mx=5),)}, []),
        ({"station": "middle", "loads": (Load(mx=5), Load(mx=-1))}, ["fail"]),
    ],
)
def test_light_top_steel_fails_only_where_it_is_in_tension(more, statuses):
    assert top_steel(beam(top="2-#5", **more)) == statuses


def test_a_seismic_frame_needs_its_least_steel_everywhere_but_a_secondary_beam_does_not():
    section = beam(top="2-#5", station="middle", loads=(Load(mx=5),), needed_steel=10)
    assert top_steel(section, Basis()) == ["fail"]
    assert top_steel(replace(section, materials=Materials(seismic="none")), Basis()) == []


def test_side_bars_may_stop_at_mid_depth_only_if_the_loads_say_so():
    lower = beam((50, 120), side="4#4EF", station="middle")
    lower = replace(lower, variations=tuple(Variation(f"side.{n}", omitted=True) for n in (1, 2, 3, 4)))
    found = [
        one(check_section(replace(lower, loads=loads), PLAIN), "side-bar-pitch").status
        for loads in ((), (Load(mx=5),), (Load(mx=-5),))
    ]
    assert found == ["not checked", "pass", "fail"]


def whole(ends, middle, basis, **more):
    stations = zip(("left", "middle", "right"), (ends, middle, ends), strict=True)
    sections = tuple(replace(section, id=station, station=station) for station, section in stations)
    project = Project(
        basis=basis, sections=sections, beams=(Beam(left="left", middle="middle", right="right", **more),)
    )
    return [check_item(project, section).findings for section in sections]


# In so deep a beam the lever arm hardly changes, so the moments stand as the areas, a little in favour of the lighter.
@pytest.mark.parametrize(
    ("seismic", "top", "status"),
    [("special", 8, "pass"), ("special", 9, "fail"), ("moderate", 12, "pass"), ("moderate", 14, "fail")],
)
def test_sagging_strength_at_the_face(seismic, top, status):
    section = beam((100, 200), f"{top}-#8", "4-#8")
    assert one(check_section(section, Basis(seismic=seismic)), "face-moment").status == status


@pytest.mark.parametrize(
    ("seismic", "top", "status"),
    [("special", 12, "pass"), ("special", 13, "fail"), ("moderate", 15, "pass"), ("moderate", 17, "fail")],
)
def test_strength_along_the_beam(seismic, top, status):
    ends, middle = beam((120, 200), f"{top}-#8", "8-#8"), beam((120, 200), "3-#8", "8-#8")
    assert one(whole(ends, middle, Basis(seismic=seismic))[1], "moment-along-beam").status == status


def test_a_beam_without_bars_does_not_pass_for_strength_along_it():
    bare = replace(beam(), bars=(), ties=(), variations=())
    assert [named(findings, "moment-along-beam") for findings in whole(bare, bare, Basis())] == [[], [], []]


@pytest.mark.parametrize(
    ("more", "status"),
    [
        ({"span": 333.9, "support_width": 80}, "pass"),  # 4 × 63.46 = 253.84
        ({"span": 333.8, "support_width": 80}, "fail"),
        ({"span": 750}, "not checked"),
        ({"span": 250}, "fail"),
        ({}, "not checked"),
    ],
)
def test_clear_span(more, status):
    assert one(whole(beam(), beam(), Basis(), **more)[0], "clear-span").status == status


@pytest.mark.parametrize("basis", [PLAIN, Basis(code="bridge")])
def test_only_a_seismic_frame_has_these_rules(basis):
    ids = {finding.rule.id for findings in whole(beam(), beam(), basis) for finding in findings}
    assert not ids & {"clear-span", "moment-along-beam", "face-moment", "end-length", "hoop-spacing"}


@pytest.mark.parametrize(("span", "status"), [(540, "pass"), (539.9, "fail"), (None, "not checked")])
def test_a_lap_keeps_2h_from_both_joints(span, status):
    lapped = beam(splice=Splice(start=150, length=170))  # 540 - 80 - 320 = 140
    assert one(whole(beam(), lapped, Basis(), span=span, support_width=80)[1], "lap-far-end").status == status


def test_a_t_drawn_as_a_polygon_has_the_web_of_a_t():
    assert web_extent(Polygon(Tee(120, 70, 30, 40).rings[0])) == (-15, 15)
