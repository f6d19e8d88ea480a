from dataclasses import replace

import pytest

from rebar_studio.model.sheets import SheetSettings


@pytest.fixture
def office(drafter, school):
    """Someone with two joints of the school, of which J4 has clashes."""
    joints = tuple(joint for joint in school.joints if joint.mark in ("J4", "J6"))
    used = {name for name in school.section_by_id if repr(name) in repr(joints)}
    sections = tuple(section for section in school.sections if section.id in used)
    drafter.open(
        replace(school, joints=joints, sections=sections, beams=(), sheets=SheetSettings(language="en")), joints[1].id
    )
    return drafter
