import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

from rebar_studio.checks.review import check_item
from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project, project_in
from rebar_studio.joints.building import cage_of
from rebar_studio.model import limits
from rebar_studio.model.acceptance import Acceptance
from rebar_studio.model.annotations import OwnNote, Spot
from rebar_studio.model.arrangement import Arrangement
from rebar_studio.model.outlines import Polygon, Rectangle
from rebar_studio.model.pins import SetPin
from rebar_studio.model.steel import Around, Crosstie, FreeBar
from tests.build import beam, column, project_of

POST = column()
JOINT = project_of(POST, east=beam()).joints[0]


def file_of(project):
    return f'{{"format": "rebar-studio", "version": 4, "project": {project}}}'.encode()


def noted(*texts):
    return replace(POST, annotations=tuple(OwnNote(str(k), (Spot(0, 0),), (0, 0), it) for k, it in enumerate(texts)))


def crosstied(count):
    ties = tuple(Crosstie(str(k), "#4", (f"a.{k % 400 + 1}", f"a.{k % 400 + 401}")) for k in range(count))
    return replace(POST, outline=Rectangle(1000, 1000), bars=(Around("a", "#8", 800),), ties=ties)


def outline(points):
    rings = [tuple((float(n), float(k)) for n in range(500 if k else points - 4500)) for k in range(10)]
    return Polygon(rings[0], tuple(rings[1:]))


@pytest.mark.parametrize(
    ("most", "make"),
    [
        (2000, lambda n: replace(POST, ties=(), bars=tuple(FreeBar(str(k), "#8", 0, 0) for k in range(n)))),
        (2000, crosstied),
        (30, lambda n: replace(POST, ties=tuple(replace(POST.ties[0], id=str(k)) for k in range(n)))),
        (500, lambda n: noted(*"a" * n)),
        (20_000, lambda n: noted(*["a" * 400] * 49, "a" * (n - 19_600))),
        (100, lambda n: replace(JOINT, pins=tuple(SetPin(str(k), 0, added=True) for k in range(n)))),
        (5000, outline),
        (10_000, lambda n: replace(JOINT, pins=tuple(SetPin(str(k), 0) for k in range(n)))),
        (10_000, lambda n: Arrangement(levels=(0.0,) * n)),
        (10_000, lambda n: replace(POST, id="x" * n)),
        (80, lambda n: replace(JOINT, mark="x" * n)),
        (360, lambda n: FreeBar("f", "#8", 0, 0, facing=n)),
    ],
    ids=["bars", "ties", "piled ties", "notes", "text", "sets", "points", "pins", "arrangement", "id", "mark", "angle"],
)
def test_just_inside_and_just_outside(most, make):
    make(most)
    with pytest.raises(InputError, match=str(most)):
        make(most + 1)


@pytest.mark.parametrize(("name", "most"), [("sections", 100_000), ("joints", 20_000)])
def test_too_many_are_refused_before_each_is_read(name, most):
    with pytest.raises(InputError, match=f"^The number of {name} is {most + 1}, and the limit is {most}$"):
        project_in(file_of(json.dumps({name: [{}] * (most + 1)})))


@pytest.mark.parametrize(("depth", "message"), [(31, "not allowed"), (32, "more than 32 deep"), (10**5, "32 deep")])
def test_nesting(depth, message):
    with pytest.raises(InputError, match=message):
        project_in(file_of("[" * depth + "]" * depth))


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "p.rebar").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(InputError, match="the limit is 200 MB"):
        load_project(tmp_path / "p.rebar")


def test_what_could_not_be_read_back_does_not_enter_a_project():
    with pytest.raises(InputError, match="finite"):
        Acceptance(item="C", key="cover", status="fail", margin=-math.inf, reason="why")


def test_sets_piled_on_each_other_clash_and_the_rest_are_left_out():
    pins = tuple(SetPin(f"HX{n}", -30 - n / 1000, added=True) for n in range(100))
    project = project_of(POST, east=beam()).with_items(joint := replace(JOINT, pins=pins))
    assert {f"HX{n}" for n in range(100)} - cage_of(project, joint).refused_pins.keys() == {f"HX{n}" for n in range(6)}
    assert check_item(project, joint).status == "fail"


def test_ties_that_all_cross_fail_without_a_search():
    (finding,) = check_item(project_of(POST, east=beam()), crosstied(2000)).findings
    assert (finding.status, "ties cross at one place" in str(finding)) == ("fail", True)


def test_a_cage_too_large_to_search_fails(monkeypatch):
    monkeypatch.setattr(limits, "CAGE", 50)
    project = project_of(column(name="too large"), east=beam())
    (finding,) = check_item(project, project.joints[0]).findings
    assert (finding.status, "the limit is 50" in str(finding)) == ("fail", True)


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[2] / "docs" / "reference" / "safety.md").read_text(encoding="utf-8")
    stated = {name: f" {value:,} " in page for name, value in vars(limits).items() if name.isupper()}
    assert [name for name, found in stated.items() if not found] == []
