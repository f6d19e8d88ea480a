"""As much of a project as one item rests on. It is small enough to hand to another process."""

from rebar_studio.model.edits import sections_of, whole_member
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section


def members_in(project: Project, item: Section | Joint) -> list[Section]:
    """With all three sections of each beam."""
    return list({it.id: it for section in _own(project, item) for it in whole_member(project, section)}.values())


def _own(project: Project, item: Section | Joint) -> list[Section]:
    return [project.section_by_id[name] for name in sections_of(item)] if isinstance(item, Joint) else [item]


def extract(project: Project, item: Section | Joint) -> Project:
    """Without the reviewer's answers or the settings of the sheets."""
    beams = dict.fromkeys(filter(None, (project.beam_by_section.get(it.id) for it in _own(project, item))))
    return Project(
        basis=project.basis,
        sections=tuple(members_in(project, item)),
        beams=tuple(beams),
        joints=(item,) if isinstance(item, Joint) else (),
        vibrator=project.vibrator,
    )
