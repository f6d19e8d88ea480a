from collections import Counter
from dataclasses import replace

import pytest

from rebar_studio.drawing.primitives import Dimension, Disc, Text
from rebar_studio.drawing.schedules.beams import beam_pages
from rebar_studio.drawing.schedules.columns import column_pages
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.demands import Splice
from rebar_studio.model.materials import Materials
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import STATIONS, FaceCover
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.model.steel import Variation
from rebar_studio.text import using_language
from tests.build import beam, column
from tests.drawing.schedules.samples import SETTINGS, awkward, faults, label, row_after, words


def pages_of(project, **settings):
    project = replace(project, sheets=replace(project.sheets, **settings))
    with using_language(project.sheets.language):
        return [*column_pages(project), *beam_pages(project)]


def drawn(*sections, beams=(), **settings):
    return pages_of(Project(sections=sections, beams=beams), **{"language": "en", **settings})


def whole_beam(name, *tops):
    sections = [
        replace(beam(name=name, top=top, station=station), id=f"{station}:{name}")
        for station, top in zip(STATIONS, tops, strict=True)
    ]
    return sections, Beam(**{it.station: it.id for it in sections})


def discs(view):
    return [it for it in view.items if isinstance(it, Disc) and it.layer.name.startswith("S-RBAR")]


def diameters(view):
    return Counter(round(2 * it.radius, 2) for it in discs(view))


def names_over(page, view):
    """The marks and the storeys that a reader finds by going up from a picture, and to the left."""
    texts = [it for it in page.notes if isinstance(it, Text) and it.layer.name == "S-ANNO-TITL"]
    above = [it for it in texts if abs(it.at.real - view.box.centre.real) < 1 and it.at.imag > view.box.high.imag]
    beside = [
        it for it in texts if it.at.real < view.box.low.real and view.box.low.imag < it.at.imag < view.box.high.imag
    ]
    return min(above, key=lambda it: it.at.imag).text, max(beside, key=lambda it: it.at.real).text


@pytest.mark.parametrize("settings", SETTINGS, ids=label)
def test_nothing_overlaps_or_leaves_the_room(settings):
    pages = pages_of(replace(awkward(), sheets=settings))
    assert [fault for page in pages for fault in faults(page, settings)] == []
    assert len({page.mark for page in pages}) == len({page.title for page in pages}) == len(pages)


def test_the_largest_text_in_both_languages_fits_the_smallest_paper(school):
    settings = SheetSettings(paper="A3", language="both", text_height=5.0)
    pages = pages_of(replace(school, sheets=settings))
    assert [fault for page in pages for fault in faults(page, settings)] == []
    assert "未繪出" not in "".join(words(pages))


def test_rows_that_no_sheet_can_hold_are_refused():
    with pytest.raises(InputError, match="A3"):
        pages_of(awkward(), paper="A3", language="both", text_height=5.0)


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_every_section_appears_once_with_its_own_steel(school, paper):
    project = replace(school, sections=(*school.sections, *awkward().sections[:-1]))
    views = [view for page in pages_of(project, paper=paper) for view in page.views]
    for section in project.sections:
        (view,) = (it for it in views if f", {section.key}, " in f", {it.title}, ")
        bars, found = lay_out(section).bars, discs(view)
        assert len(found) == len(bars)
        for bar in bars:
            assert [it.radius for it in found if abs(it.centre - view.origin - bar.at) < 1e-6] == [bar.size.radius]


def test_a_reader_finds_each_column_under_its_mark_and_beside_its_storey():
    steel = {"B1/C10": "16-#11", "RF/C2": "16-#7", "10F/C2": "16-#8", "2F/C2": "16-#9", "B1/C2": "16-#10"}
    pages = drawn(*(column(name=name, bars=bars) for name, bars in steel.items()))
    assert [(*names_over(page, view), diameters(view)) for page in pages for view in page.views] == [
        ("C2", "RF", {2.22: 16}),
        ("C2", "10F", {2.54: 16}),
        ("C2", "2F", {2.87: 16}),
        ("C2", "B1", {3.22: 16}),
        ("C10", "B1", {3.58: 16}),
    ]


def test_a_column_has_its_sizes_and_its_rows():
    (page,) = drawn(
        replace(column((60, 90), "20-#8", (4, 6), "#4@10-15", (4, 2)), mid_tie_size="#3"), units="mm", bar_names="D"
    )
    (view,) = page.views
    assert [(it.angle, it.label.text) for it in view.items if isinstance(it, Dimension)] == [(0, "600"), (90, "900")]
    assert {
        it: row_after(page, it) for it in ("Section size", "End hoops", "End crossties", "Mid hoops", "Mid crossties")
    } == {
        "Section size": ["600×900"],
        "End hoops": ["D13@100"],
        "End crossties": ["X 4-D13, Y 2-D13"],
        "Mid hoops": ["D10@150"],
        "Mid crossties": ["X 4-D10, Y 2-D10"],
    }
    assert {"20-D25", "4 bundles of 2"} <= set(words([page]))


def test_a_beam_has_its_layers_in_the_order_in_which_they_lie():
    (page,) = drawn(beam(top="5-#8 2-#7", bottom="4-#10 3-#9", side="2#4EF"))
    said = [it for it in words([page]) if "#" in it]
    assert said == ["5-#8", "2-#7", "3-#9", "4-#10", "2-#4 E.F.", "2#4@10"]
    assert row_after(page, "Bottom, layer 2") == ["3-#9"]


def test_a_rarer_size_is_pointed_out_only_where_the_rows_cannot_place_it():
    mixed = replace(column(), variations=(Variation("bar.3", size="#10"),))
    pages = drawn(mixed, beam(top="5-#8 2-#7"))
    assert [it for it in words(pages) if it in ("#7", "#10", "1-#10+15-#8")] == ["1-#10+15-#8", "#10"]


@pytest.mark.parametrize(
    ("tops", "places", "rows"),
    [
        (("5-#8", "3-#8", "4-#8"), ["left end", "midspan", "right end"], ["5-#8", "3-#8", "4-#8"]),
        (("5-#8", "3-#8", "5-#8"), ["both ends", "midspan"], ["5-#8", "3-#8"]),
        (("5-#8", "3-#8", "3-#8"), ["left end", "midspan, right end"], ["5-#8", "3-#8"]),
        (("5-#8",) * 3, ["whole span"], ["5-#8"]),
    ],
)
@pytest.mark.parametrize("tied", [True, False])
def test_like_parts_of_a_beam_share_a_cell(tops, places, rows, tied):
    sections, whole = whole_beam("2F/G1", *tops)
    (page,) = drawn(*reversed(sections), beams=(whole,) * tied)
    assert (row_after(page, "Position"), row_after(page, "Top, layer 1")) == (places, rows)


def test_like_storeys_and_marks_share_a_cell():
    (page,) = drawn(*(column(name=f"{n}F/C{k}") for n in (2, 3) for k in (1, 2)))
    assert [names_over(page, view) for view in page.views] == [("C1, C2", "3F, 2F")]


@pytest.mark.parametrize(
    ("more", "text"),
    [
        ({"ties": "#4@10-12"}, "#4@12"),
        ({"materials": Materials(fc=350.0, fy=4200.0)}, "f'c 350"),
        ({"cover": 5.0}, "5"),
        ({"face_covers": (FaceCover(0, 7.5),)}, "south face 7.5"),
        ({"end_length": 95.0}, "95"),
        ({"splice": Splice(length=150)}, "lap length 150"),
        ({"splice": Splice(kind="coupler", start=120)}, "120 above the floor"),
    ],
)
def test_any_difference_that_is_built_keeps_neighbours_apart(more, text):
    (page,) = drawn(column(name="C1"), column(name="C2", axial_load=300.0), column(name="C3", **more))
    assert [view.title for view in page.views] == ["C1, C2", "C3"]
    assert words([page]).count(text) == 1
    assert "fy 4200" not in words([page])


def test_what_cannot_be_drawn_says_why_and_spoils_nothing_else():
    pier = column((1000, 1000), "40-#10", (11, 11), crossties=(0, 0), name="P")
    pages = drawn(column(name="C"), pier, awkward().sections[-1], paper="A3")
    said = " ".join(words(pages))
    assert "NOT DRAWN: The outline crosses itself" in said
    assert "NOT DRAWN: too large" in said
    assert "40-#10" in said
    assert [(view.title, page.scale.ratio <= 30) for page in pages for view in page.views] == [("C", True)]


def test_the_scale_follows_the_size_and_the_number_of_members():
    many = [column(name=f"C{n}", ties=f"#4@{5 + n / 2}") for n in range(30)]
    deep = beam((70, 500))
    scales = [{page.scale.ratio for page in drawn(*it, paper="A3")} for it in (many[:1], many, [deep])]
    assert scales == [{10}, {30}, {40}]


def test_each_of_several_sheets_names_its_storeys():
    sections = (column(name=f"{n}F/C{k}", ties=f"#4@{5 + n + k}") for n in range(1, 5) for k in range(6))
    titles = [page.title for page in drawn(*sections, paper="A3")]
    assert titles == ["Column schedule (1/2) 4F~3F", "Column schedule (2/2) 2F~1F"]


def test_a_project_without_members_has_no_schedule():
    assert drawn() == []


@pytest.mark.parametrize("draw", [column_pages, beam_pages])
def test_the_pulse_can_cancel(school, draw):
    def cancel():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        draw(school, cancel)
