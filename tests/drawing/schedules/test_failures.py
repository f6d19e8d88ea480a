from dataclasses import replace

from rebar_studio.checks.accepting import accept
from rebar_studio.checks.review import check_item
from rebar_studio.drawing.schedules.beams import beam_pages
from rebar_studio.drawing.schedules.columns import column_pages
from rebar_studio.model.demands import Load
from rebar_studio.model.project import Project
from rebar_studio.text import using_language
from tests.build import beam, column
from tests.drawing.schedules.samples import faults, row_after, words

SOUND = column(name="1F/C1")
# The same picture and rows, but 80 × 80 of f'c 280 with 16-#8 carries only 1,845 t even as its nominal strength.
CRUSHED = column(name="1F/C2", loads=(Load(p=3000.0),))


def drawn(project, pages=column_pages):
    with using_language("en"):
        (page,) = pages(project)
    assert faults(page, project.sheets) == []
    return page, " ".join(words([page]))


def failures(project, section):
    return [it for it in check_item(project, section).findings if it.status == "fail"]


def test_sections_that_pass_have_no_mark_and_no_row_for_one():
    _, text = drawn(Project(sections=(SOUND,)))
    assert "FAILS" not in text
    assert "Checks" not in text


def test_a_section_that_fails_is_marked_and_not_merged_with_its_like():
    project = Project(sections=(SOUND, CRUSHED, replace(CRUSHED, id="C3", name="1F/C3")))
    page, text = drawn(project)
    assert [view.title for view in page.views] == ["1F/C1", "1F/C2, 1F/C3"]
    assert [text.count(it) for it in ("Checks", "FAILS")] == [1, 2]  # in its cell, and in the remark
    mark = next(it for it in page.notes if getattr(it, "text", "") == "FAILS")
    assert page.views[1].box.low.real < mark.at.real < page.views[1].box.high.real
    with using_language("en"):
        assert all(f"{it.rule.title} (2)" in text for it in failures(project, CRUSHED))


def test_an_accepted_failure_stays_in_sight():
    project = Project(sections=(CRUSHED,))
    page, text = drawn(accept(project, CRUSHED.id, failures(project, CRUSHED), "jacketed"))
    assert "Accepted" in words([page])
    assert "Accepted failures" in text
    assert "FAILS" not in text


def test_only_the_end_of_a_beam_that_fails_is_marked():
    left = beam(name="1F/G1", station="left", stirrups="2#4@30")  # more than d/4
    page, _ = drawn(Project(sections=(left, replace(beam(name="1F/G1", station="right"), id="R"))), beam_pages)
    assert row_after(page, "Position") == ["left end", "right end"]
    (mark,) = (it for it in page.notes if getattr(it, "text", "") == "FAILS")
    assert mark.at.real < page.views[0].box.high.real
