import math
from dataclasses import replace

import pytest

from rebar_studio.checks.accepting import accept, key_of, with_answers, withdraw
from rebar_studio.checks.causes import causes
from rebar_studio.checks.review import check_item, check_project
from rebar_studio.checks.rules import CLEAR_GAP, OTHER_RULES
from rebar_studio.codes.terms import fixed
from rebar_studio.errors import InputError
from rebar_studio.files.example import example
from rebar_studio.model.edits import without
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Tee
from rebar_studio.model.project import Project
from rebar_studio.model.section import FaceCover
from rebar_studio.text import msg, using_language
from tests.build import beam, column, named, one, project_of


def accepted(spacing=16):
    section = column(ties=f"#4@10-{spacing}")
    project = Project(sections=(section,))
    return accept(project, "C", named(check_item(project, section).findings, "mid-hoop-spacing"), " as agreed ")


def verdict(project, spacing):
    section = replace(project.sections[0], mid_spacing=spacing)
    finding = one(check_item(project.with_items(section), section).findings, "mid-hoop-spacing")
    return finding.status, finding.accepted, finding.reopened


@pytest.mark.parametrize(
    ("spacing", "expected"),
    [
        (16, ("fail", "as agreed", "")),
        (15.5, ("fail", "as agreed", "")),
        (16.1, ("fail", "", "as agreed")),
        (15, ("pass", "", "")),
    ],
)
def test_an_acceptance_holds_until_the_value_worsens(spacing, expected):
    assert verdict(accepted(), spacing) == expected


def test_a_stricter_limit_reopens_it_too():
    assert verdict(replace(accepted(), basis=Basis(fy=5600)), 16) == ("fail", "", "as agreed")


def test_an_accepted_failure_never_lets_its_item_pass():
    (checked,) = check_project(accepted())
    assert (checked.status, checked.counts["accepted"], checked.counts["fail"]) == ("warning", 1, 0)


def test_it_can_be_withdrawn_and_goes_with_its_item():
    project = accepted()
    (checked,) = check_project(project)
    assert withdraw(project, "C", checked.findings).accepted == without(project, checked.item).accepted == ()


def test_it_needs_a_reason_and_something_to_accept():
    project = accepted()
    (checked,) = check_project(project)
    with pytest.raises(InputError, match="A reason is needed"):
        accept(project, "C", checked.findings[:1], "  ")
    with pytest.raises(InputError, match="nothing to accept"):
        accept(project, "C", named(checked.findings, "hx"), "why")


@pytest.mark.parametrize("code", ["401-112", "401-80", "bridge"])
def test_each_open_finding_has_a_key_of_its_own_in_any_language(code):
    for checked in check_project(replace(example(), basis=Basis(code=code))):
        keys = [key_of(it) for it in checked.findings if it.unresolved]
        assert sorted(keys) == sorted(set(keys))
        with using_language("zh_TW"):
            assert [key_of(it) for it in checked.findings if it.unresolved] == keys


def test_causes_come_worst_first_and_gather_the_rules_that_lack_one_input():
    slight, gross = column(ties="#4@10-15.1", name="A"), column(ties="#4@10-16", cover=2, name="B")
    found = causes(check_project(Project(sections=(slight, gross))))
    failing = [(cause.cases[0].finding.rule.id, cause.names) for cause in found if cause.status == "fail"]
    assert failing[0] == ("cover", ["B"])
    assert failing[-1] == ("mid-hoop-spacing", ["B", "A"])
    assert list(dict.fromkeys(cause.status for cause in found))[-3:] == ["not checked", "pass", "note"]
    assert [cause.names for cause in found if cause.lacks == "axial_load"] == [["A", "B"]]


def open_failures(before, after, rule):
    project = Project(sections=(before,))
    project = accept(
        project, before.id, [it for it in named(check_item(project, before).findings, rule) if it.unresolved], "why"
    )
    return [
        it
        for it in named(check_item(project.with_items(after), after).findings, rule)
        if it.unresolved and not it.accepted
    ]


def test_one_face_of_a_t_does_not_answer_for_the_others():
    before = replace(beam(), outline=Tee(120, 70, 50, 15), face_covers=(FaceCover(4, 2),))
    after = replace(before, face_covers=(FaceCover(4, 2), FaceCover(0, 2)))
    assert [str(it.detail) for it in open_failures(before, after, "cover")] == ["face 1"]


def test_it_reopens_when_the_fault_spreads_to_other_bars():
    before, after = (beam((35, 70), "5-#9", f"{count}-#9", "#4@10") for count in (3, 5))
    assert [it.reopened for it in open_failures(before, after, "clear-gap")] == ["why"]


def test_a_longer_list_of_unchecked_rules_is_another_finding():
    short, long = (
        OTHER_RULES.not_checked(msg("{rules}", rules=rules)) for rules in ((msg("a"),), (msg("a"), msg("b")))
    )
    assert key_of(short) != key_of(long)


def test_a_joint_takes_over_what_was_accepted_in_its_column():
    post = column(ties="#4@10-16")
    project = project_of(post, east=beam())
    before = one(check_item(project, project.joints[0]).findings, "mid-hoop-spacing")
    project = accept(project, post.id, named(check_item(project, post).findings, "mid-hoop-spacing"), "why")
    assert (before.accepted, one(check_item(project, project.joints[0]).findings, "mid-hoop-spacing").accepted) == (
        "",
        "why",
    )


def test_a_finding_that_misses_without_bound_can_be_accepted():
    project, finding = Project(sections=(column(),)), CLEAR_GAP.judge(-math.inf, fixed(2.5))
    (answered,) = with_answers([finding], accept(project, "C", [finding], "as agreed"), "C")
    assert answered.accepted == "as agreed"
