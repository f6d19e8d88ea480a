"""As much of a project as one item rests on. It is small enough to hand to another process."""

from rebar_studio.model.edits import sections_of, whole_member
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section


def extract(project: Project, item: Section | Joint) -> Project:
    """Without the reviewer's answers or the settings of the sheets."""
    own = [project.section_by_id[name] for name in sections_of(item)] if isinstance(item, Joint) else [item]
    sections = {it.id: it for section in own for it in whole_member(project, section)}
    beams = dict.fromkeys(filter(None, (project.beam_by_section.get(it.id) for it in own)))
    return Project(
        basis=project.basis,
        sections=tuple(sections.values()),
        beams=tuple(beams),
        joints=(item,) if isinstance(item, Joint) else (),
        vibrator=project.vibrator,
    )
