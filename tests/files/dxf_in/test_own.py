import io
from dataclasses import replace
from functools import cache
from itertools import product

import ezdxf
import pytest

from rebar_studio.drawing.section.sheet import section_drawing
from rebar_studio.editing.library import templates
from rebar_studio.files import importing
from rebar_studio.files.dxf.document import view_dxf_bytes
from rebar_studio.files.dxf_in.reading import read_drawing
from rebar_studio.files.dxf_in.record import KEY
from rebar_studio.files.sheet_files import Output, write_view
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from tests.files.dxf_in.offices import kinds, says, sizes, whole

_ALL = [*importing.school().sections, *(section for it in templates() for section in it.source.sections)]
SECTIONS = list({section.anonymous(): section for section in _ALL}.values())
FORMS = list(product(["cm", "mm"], ["R2004", "R2013", "R2018"]))


def steel(section):
    layout = lay_out(section)
    at = {bar.id: (round(bar.at.real + 0.013, 1), round(bar.at.imag + 0.013, 1)) for bar in layout.bars}
    ties = (
        (tie.kind, tie.size, sorted(zip(map(at.get, tie.bars), tie.hooks, strict=True)))
        if tie.kind == "crosstie"
        else (tie.kind, tie.size, sorted(map(at.get, tie.bars)))
        for tie in section.ties
    )
    return sorted((at[bar.id], bar.size.name, bar.role) for bar in layout.bars), sorted(ties)


def exported(section, path, units, version, language):
    project = Project(sections=(section,), sheets=SheetSettings(units=units, dxf_version=version, language=language))
    write_view(section_drawing(project, section), project.sheets, path, Output(), section)
    return read_drawing(path)


@pytest.mark.parametrize("n", range(len(SECTIONS)), ids=[section.key for section in SECTIONS])
def test_a_section_comes_back_with_its_data_and_without(n, tmp_path):
    section, (units, version) = SECTIONS[n], FORMS[n % len(FORMS)]
    tracing = exported(section, tmp_path / "s.dxf", units, version, ["en", "zh_TW", "both"][n // 2 % 3])
    found = whole(tracing)
    assert (found.section, found.exact, found.leftover) == (replace(section, id="dxf"), True, ())
    assert tracing.units == units
    seen = whole(replace(tracing, own=None)).section
    assert (seen.outline, seen.member, seen.cover) == (section.outline, section.member, section.cover)
    assert (seen.spacing, steel(seen)[0]) == (section.spacing, steel(section)[0])
    if section.outline.kind != "box":  # whose hoops hide each other
        assert steel(seen)[1] == steel(section)[1]


@cache
def _column():
    """80 × 80, 16-#8, a hoop and six crossties."""
    section = importing.school().sections[0]
    project = Project(sections=(section,), sheets=SheetSettings(language="en"))
    return view_dxf_bytes(section_drawing(project, section), project.sheets, section=section).decode()


@pytest.fixture
def edited(tmp_path):
    def read(change):
        doc = ezdxf.read(io.StringIO(_column()))
        change(doc.modelspace())
        doc.saveas(tmp_path / "s.dxf")
        return read_drawing(tmp_path / "s.dxf")

    return read


def test_a_drawing_that_was_only_moved_is_still_trusted(edited):
    def change(space):
        for entity in space:
            entity.translate(500, -70, 0)
        space.add_line((560, -70), (580, -70))

    found = whole(edited(change))
    assert (found.exact, found.origin) == (True, pytest.approx(500 - 70j))
    assert found.leftover == (pytest.approx((60, 80)),)


def test_a_bar_that_was_added_is_read(edited):
    found = whole(edited(lambda space: space.add_circle((8, 33.46), 1.27)))
    assert (found.exact, len(sizes(found))) == (False, 17)
    assert says(found, "no longer agrees")


def test_ties_that_were_erased_are_gone(edited):
    def change(space):
        for entity in space.query('*[layer=="S-RBAR-CROSSTIE"]'):
            space.delete_entity(entity)

    found = whole(edited(change))
    assert not found.exact
    assert len(found.section.ties) < 7 and says(found, "no longer agrees")


def test_a_tie_that_was_added_is_read(edited):
    found = whole(edited(lambda space: space.add_lwpolyline([(0, 36), (-36, 0), (0, -36), (36, 0)], close=True)))
    assert (found.exact, kinds(found).count("hoop")) == (False, 2)


def test_a_callout_that_was_changed_is_read(edited):
    def change(space):
        for text in space.query("TEXT"):
            text.dxf.text = text.dxf.text.replace("@10-15", "@12-20")

    found = whole(edited(change))
    assert (found.exact, found.section.spacing, found.section.mid_spacing) == (False, 12, 20)


def test_damaged_data_is_set_aside(edited):
    tracing = edited(lambda space: space.doc.rootdict[KEY].reset([(1, "e30=")]))
    assert "data in this file is damaged" in str(tracing.notes[0])
    assert sizes(whole(tracing)) == ["#8"] * 16
