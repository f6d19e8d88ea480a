import io
from dataclasses import replace

import openpyxl

from rebar_studio.files.importing import project_of
from rebar_studio.files.schedules.writing.workbook import left_out, schedules_xlsx
from rebar_studio.model.joint import Framing
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.steel import Variation
from tests.files.schedules.offices import read, sections
from tests.files.schedules.unusual import BEAMS, COLUMNS


def test_the_school_comes_back_the_same(school):
    reading = read(schedules_xlsx(school))
    back = project_of(reading, Basis()).project
    assert (back.sections, back.beams, back.joints) == (school.sections, school.beams, school.joints)
    assert (left_out(school), reading.assumptions, reading.skipped) == ([], [], [])


def test_every_kind_of_member_comes_back_and_text_stays_text():
    project = project_of(read(COLUMNS, BEAMS, cover=5.0), Basis()).project
    content = schedules_xlsx(project)
    assert project_of(read(content), Basis()).project == project
    cell = openpyxl.load_workbook(io.BytesIO(content))["柱"]["A5"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_what_a_schedule_cannot_state_is_named_and_not_passed_off(school):
    project = school.with_items(
        replace(school.find("column:RF/C1"), variations=(Variation("bar.2", shift=(1.0, 0.0)),)),
        replace(school.find("column:RF/C2"), materials=Materials(fc=350)),
        replace(school.find("joint:J4"), east=Framing("left:4F/G1", -10, drop=5)),
    )
    notes = dict(str(it).split(": ") for it in left_out(project))
    assert {name: note.split()[0] for name, note in notes.items()} == {
        "RF/C1": "Left",
        "RF/C2": "Listed",
        "J4": "Left",
        "J5": "Left",
    }
    content = schedules_xlsx(project)
    reading = read(content)
    assert set(school.section_by_id) - set(sections(reading)) == {"column:RF/C1"}
    assert [it.joint.mark for it in reading.joints] == ["J1", "J2", "J3", "J6"]
    assert dict(list(openpyxl.load_workbook(io.BytesIO(content))["未列入"].values)[1:]) == notes
