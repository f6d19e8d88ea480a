from dataclasses import replace

import pytest

from rebar_studio.codes import EDITIONS
from rebar_studio.drawing.front.general_notes import notes_pages
from rebar_studio.drawing.front.index import index_pages
from rebar_studio.drawing.primitives import Dimension
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings, TitleBlock
from rebar_studio.text import using_language
from tests.build import beam, column, project_of
from tests.drawing.schedules.samples import SETTINGS, awkward, faults, label, row_after, words

ALL_SETTINGS = [*SETTINGS, SheetSettings(paper="A3", language="both", text_height=5.0, units="mm")]


def notes(project, **settings):
    project = replace(project, sheets=replace(project.sheets, **{"language": "en", **settings}))
    with using_language(project.sheets.language):
        return notes_pages(project)


def cells(page, first, count, n=0):
    return row_after(page, first, n)[:count]


def rows_of(pages, first, count):
    return [cells(page, first, count, n) for page in pages for n in range(words([page]).count(first))]


def simple(code="401-112", **more):
    return project_of(column(), east=beam(), basis=Basis(code=code, **more))


@pytest.mark.parametrize("settings", ALL_SETTINGS, ids=label)
def test_the_notes_overlap_nowhere_and_keep_to_the_room(settings):
    headed = project_of(column(bars="16-#14"), east=beam(), anchorage="head")
    others = (beam(name=f"B{n}", materials=Materials(fc=300.0 + n % 12)) for n in range(300))
    project = replace(headed, sections=(*headed.sections, *awkward().sections, *others), sheets=settings)
    pages = notes(project, language=settings.language)
    assert [fault for page in pages for fault in faults(page, settings)] == []


@pytest.mark.parametrize("code", EDITIONS)
def test_every_edition_and_an_empty_project_have_notes_on_one_sheet(code):
    for project in (simple(code, exposure="marine"), Project(basis=Basis(code=code))):
        (page,) = notes(project)
        assert faults(page, project.sheets) == []


def test_hooks_agree_with_the_standard():
    """#8: 6 db = 15.24, 12 db = 30.48, 4 db = 10.16. #4 tie: 4 db = 5.08, 6 db = 7.62. Allowances from table 1."""
    pages = notes(simple("401-80"))
    assert ["15.5", "30.5", "41", "10.5"] in rows_of(pages, "#8", 4)
    assert ["5.5", "8", "12", "8", "12"] in rows_of(pages, "#4", 5)


@pytest.mark.parametrize(
    ("code", "tail", "source"),
    [("401-80", "6.5", "standard, 3.7)"), ("401-112", "6.5", "standard, 3.7 ‡)"), ("bridge", "7", "code, 7.1.3)")],
)
def test_the_half_turn_and_its_source_follow_the_edition(code, tail, source):
    pages = notes(simple(code))
    assert ["6", "11.5", "15", tail] in rows_of(pages, "#3", 4)
    assert source in " ".join(words(pages))


def test_the_sketches_measure_what_the_table_says():
    (page,) = notes(simple(), units="mm")
    measured = [it.label.text for it in page.notes if isinstance(it, Dimension)]
    assert measured == ["L=230", "D=115", "L=80", "D=115", "L=100", "D=65", "L=100", "D=65"]
    assert ["115", "230", "310", "80"] in rows_of([page], "#6", 4)


def test_tolerances_are_those_of_table_17():
    (page,) = notes(simple(), units="mm", bar_names="D")
    assert cells(page, "Clear distance to the bottom form", 2) == ["Any size", "-5"]
    assert cells(page, "Top bars to an unformed face, depth of 60 cm or more", 2) == ["Any size", "-5, +25"]
    assert cells(page, "Spacing of evenly spaced ties, with none lost", 2) == ["Any size", "±25"]
    assert rows_of([page], "Embedded length", 2) == [["D10~D36", "-25"], ["D43~D57", "-50"]]
    assert not [text for text in words([page]) if "#" in text]


def test_every_set_of_materials_and_each_exposure_is_listed():
    project = project_of(column(), east=beam(name="G#8", cover=7.5, materials=Materials(fy=5600.0, exposure="soil")))
    (page,) = notes(replace(project, joints=(replace(project.joints[0], fc=420.0),)), bar_names="D")
    assert cells(page, "Unless noted", 3) == ["280", "4200 SD420W", "4200 SD420W"]
    assert cells(page, "G#8", 3) == ["280", "5600 SD550W", "4200 SD420W"]
    assert cells(page, "Joint J", 1) == ["420"]
    assert cells(page, "Columns", 4) == ["Indoors", "4", "4 ‡", "4 ‡"]
    assert cells(page, "Beams", 4) == ["Cast on soil", "7.5", "7.5 ‡", "7.5 ‡"]


def test_gaps_are_given_to_a_tenth_of_a_millimetre():
    """1.33 × 2 = 2.66 in a layer, and 1.5 × 3.22 = 4.83 between #10 column bars."""
    pages = notes(project_of(column(bars="16-#10"), east=beam(), basis=Basis(code="401-80")))
    assert ["2.66", "2.5", "4"] in rows_of(pages, "#8", 3)
    assert ["3.22", "2.5", "4.83"] in rows_of(pages, "#10", 3)


def test_in_both_languages_a_paragraph_stands_in_chinese_and_then_in_english():
    said = words(notes(simple(), language="both"))
    assert [text[:5] for text in said[said.index("1.1") + 1 :][:2]] == ["設計規範：", "Code:"]


@pytest.mark.parametrize("settings", ALL_SETTINGS, ids=label)
def test_a_long_index_runs_on_and_its_length_does_not_depend_on_the_numbers(settings):
    project = Project(sheets=replace(settings, title=TitleBlock(prefix="STR-")))
    titles = [f"Joint {n} " + "W" * 80 * (n % 7 == 0) for n in range(400)]
    with using_language(settings.language):
        blank = index_pages(project, [("", title, "") for title in titles])
        pages = index_pages(project, [(f"STR-{n}-12", title, "1:20") for n, title in enumerate(titles)])
    assert len(pages) == len(blank)
    assert [text for text in words(pages) if text.startswith("STR")] == [f"STR-{n}-12" for n in range(400)]
    assert [fault for page in pages for fault in faults(page, project.sheets)] == []
