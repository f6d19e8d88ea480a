"""A shared result must be the one that the item would have had on its own."""

from dataclasses import replace

import pytest

from rebar_studio import api
from rebar_studio.arranging.batch import arrange_joints, outcomes_of
from rebar_studio.arranging.outcome import outcome_of
from rebar_studio.checks import sharing
from rebar_studio.checks.joints import check_joint
from rebar_studio.checks.review import check_item, check_project
from rebar_studio.checks.sections import check_member
from rebar_studio.congestion.ranking import check_and_measure
from rebar_studio.files.findings_file import findings_data
from rebar_studio.joints.members import members_of
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.workers import jobs
from rebar_studio.workers.pool import several_cores
from tests.build import beam, column, only, project_of


def frame(suffix="", post=None, girder=None, offset=0.0, **more):
    post = column(name=f"C{suffix}", **post or {})
    project = project_of(
        post, post, east=(beam(name=f"G{suffix}", **{"size": (70, 70)} | (girder or {})), offset), **more
    )
    return replace(project, joints=(replace(project.joints[0], id=f"J{suffix}", mark=f"J{suffix}"),))


def findings(project):
    return check_item(project, project.joints[0]).findings


def alone(project):
    return check_joint(members_of(project, project.joints[0]))


def test_a_joint_that_differs_only_in_names_is_not_checked_again_and_points_at_its_own_sections(monkeypatch):
    findings(frame("1"))
    monkeypatch.setattr(sharing, "check_joint", None)
    shared = findings(frame("2"))
    assert shared == alone(frame("2"))
    assert {it.member for it in shared} - {None} and not any((it.member or "").endswith("1") for it in shared)


@pytest.mark.parametrize(
    "change",
    [
        {"post": {"ties": "#4@15"}},
        {"post": {"axial_load": 900.0}},
        {"post": {"materials": Materials(fc=210.0)}},
        {"girder": {"top": "5-#8"}},
        {"offset": 5.0},
        {"anchorage": "head"},
        {"span": 120.0},
        {"basis": Basis(code="401-100")},
    ],
    ids=str,
)
def test_any_other_difference_is_checked_anew(change):
    usual = findings(frame())
    assert findings(frame(**change)) == alone(frame(**change)) != usual


def test_the_reason_for_having_no_cage_names_the_joints_own_beam():
    first, second = (frame(suffix) for suffix in ("-one", "-two"))
    first, second = (it.with_items(replace(it.sections[1], ties=())) for it in (first, second))
    assert "G-one" in str(findings(first)[0])
    assert "G-two" in str(findings(second)[0])


def test_a_beams_section_follows_its_span_and_its_other_sections(school):
    whole = school.beams[0]
    left, right = (school.section_by_id[name] for name in (whole.left, whole.right))
    short = replace(school, beams=(replace(whole, span=200.0), *school.beams[1:]))
    heavy = school.with_items(replace(right, bars=tuple(replace(it, size="#11") for it in right.bars)))
    found = [check_item(project, left).findings for project in (school, short, heavy)]
    assert found == [check_member(project, left) for project in (school, short, heavy)]
    assert len(set(found)) == 3


def test_workers_give_what_one_process_does(school, monkeypatch):
    pair = replace(school, joints=school.joints[2:4])
    checked, data, arranged = list(check_project(school)), api.check(school), api.arrange(pair)
    jobs.known.cache_clear()
    monkeypatch.setattr(jobs, "_WORTH_STARTING", 0)
    monkeypatch.setattr(sharing, "check_joint", None)  # so that this process cannot do the work
    with several_cores(2):
        theirs = list(check_and_measure(school))
        assert theirs == checked
        assert findings_data(theirs, school) == data
        assert arrange_joints(pair, pair.joints) == arranged
        assert list(outcomes_of(arranged, arranged.joints)) == [outcome_of(arranged, it) for it in arranged.joints]


def test_progress_counts_every_item_in_order(school):
    told, project = [], only(school, "J1")
    list(check_project(project, lambda *step: told.append(step)))
    assert list(dict.fromkeys(told)) == [(n, 27) for n in range(27)]
