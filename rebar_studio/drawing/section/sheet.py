"""A section as it is exported on its own."""

from dataclasses import replace

from rebar_studio.checks.finding import STATUSES, Finding
from rebar_studio.checks.review import check_item
from rebar_studio.codes.common import code_name
from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.own import section_scale
from rebar_studio.drawing.annotating.sketch import dragged_in
from rebar_studio.drawing.finding_notes import renamed
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, wrap
from rebar_studio.drawing.primitives import Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.section.view import section_view
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.materials import special_materials
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import in_each_language, tr, using_language


def section_drawing(project: Project, section: Section) -> View:
    """With its basis, and every failure and warning beneath it."""
    with using_language(project.sheets.language):
        try:
            return _with_notes(project, section)
        except InputError as error:
            raise error.at(section.title) from None


def _noted(finding: Finding, scale: Scale) -> str:
    text = f"[{STATUSES[finding.status]}] {renamed(finding, scale)}"
    return tr("{finding}; accepted: {reason}", finding=text, reason=finding.accepted) if finding.accepted else text


def _with_notes(project: Project, section: Section) -> View:
    scale = Scale.of(project.sheets, section_scale(section, project.sheets.units).ratio)
    view = section_view(lay_out(section), scale, str(section.title), dragged_in(project.labels, section.id))
    notes = [text for note in in_each_language(lambda: _notes(project, section, scale)) for text in note]
    height, box = NOTE * scale.mm, view.box
    lines = [line for note in notes for line in wrap(note, height, max(box.size.real, 120 * scale.mm))]
    texts = (Text(layers.TEXT, box.low - 1j * (n + 2) * LINE_PITCH * height, it, height) for n, it in enumerate(lines))
    return replace(view, caption=(*view.caption, *texts))


def _notes(project: Project, section: Section, scale: Scale) -> list[str]:
    basis = project.basis.with_materials(section.materials)
    findings = check_item(project, section).findings
    return [
        tr(
            "{code}. f'c {fc}, fy {fy}, fyt {fyt} kgf/cm². Lengths in {units}.",
            code=code_name(basis.code),
            fc=basis.fc,
            fy=basis.fy,
            fyt=basis.fyt,
            units=scale.units,
        ),
        *map(str, special_materials(basis)),
        *(_noted(it, scale) for it in findings if it.status in ("fail", "warning")),
        tr(
            "Not checked: {rules}",
            rules=tuple(dict.fromkeys(it.rule.title for it in findings if it.status == "not checked")),
        ),
    ]
