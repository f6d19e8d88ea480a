"""Makes the table's rows from what is known so far."""

import re
from collections.abc import Mapping

from rebar_studio.checks.checked import Checked
from rebar_studio.congestion.ranking import Standing
from rebar_studio.model.edits import sections_of
from rebar_studio.model.joint import LEVELS, POSITIONS, Joint, kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import folded, tr
from rebar_studio.ui.overview.cells import Cell, figure_cells, state_cell, status_cell
from rebar_studio.ui.overview.survey import Survey
from rebar_studio.ui.overview.table import Row


class Rows:
    """Counting a joint's findings is slow, so its cells are kept until its results change."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[tuple[object, ...], dict[str, Cell]]] = {}

    def of(self, survey: Survey, checks: Mapping[str, Checked], proposed: set[str]) -> dict[str, Row]:
        project, rows = survey.project, {}
        joints = {joint.id: joint for joint in project.joints}
        in_set = {joint.id for joint in project.required_joints().values() if joint}
        ranks = {standing.joint.id: rank for rank, standing in enumerate(survey.ranking, 1)}
        for place, name in enumerate(survey.order):
            found = survey.results.get(name)
            cells = self._own(project, joints[name], found, checks.get(name)) | {
                "rank": Cell(str(ranks.get(name, "")), (place,)),
                "set": _set_cell(name in in_set, name in proposed),
            }
            rows[name] = Row(cells, survey.thumbnail(name))
        return rows

    def _own(self, project: Project, joint: Joint, found: Standing | None, checked: Checked | None) -> dict[str, Cell]:
        now, kept = (joint, found, checked), self._kept.get(joint.id)
        if kept is None or any(own is not other for own, other in zip(now, kept[0], strict=True)):
            kept = self._kept[joint.id] = now, _name_cells(project, joint) | _result_cells(found, checked)
        return kept[1]


def _name_cells(project: Project, joint: Joint) -> dict[str, Cell]:
    members = tr(", ").join(dict.fromkeys(project.section_by_id[name].name for name in sections_of(joint)))
    natural = tuple(int(it) if n % 2 else it for n, it in enumerate(re.split(r"(\d+)", joint.mark.casefold())))
    kind = list(LEVELS).index(joint.level), list(POSITIONS).index(joint.position)
    return {
        "mark": Cell(joint.mark, natural, tip=tr("{name} ({detail})", name=joint.mark, detail=members)),
        "kind": Cell(str(kind_title(joint.kind)), kind),
    }


def _result_cells(standing: Standing | None, checked: Checked | None) -> dict[str, Cell]:
    if standing is None:
        return {"status": status_cell(checked), "state": Cell(tr("Measuring…"))}
    figures = figure_cells(standing.congestion, standing.vibrator) if standing.congestion else {}
    return {"status": status_cell(checked), "state": state_cell(standing), **figures}


def _set_cell(in_set: bool, proposed: bool) -> Cell:
    if in_set:
        return Cell(tr("In the set"), (0,), "chosen")
    return Cell(tr("Proposed"), (1,), "warning") if proposed else Cell()


def holds(row: Row, words: list[str]) -> bool:
    """Each word must be in the row's text, or in the name of one of its members."""
    cells = (row.cells[key].text for key in ("kind", "state", "status", "set"))
    text = folded(" ".join((row.cells["mark"].tip, *cells)))
    return all(word in text for word in words)
