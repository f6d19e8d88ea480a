"""A joint as it is placed and as it is arranged, and how its figures differ."""

from dataclasses import dataclass, replace

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.review import check_item
from rebar_studio.congestion.maps import SpaceMap, free_space
from rebar_studio.congestion.ranking import Standing, standing_of
from rebar_studio.congestion.wording import TITLES
from rebar_studio.errors import InputError
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr
from rebar_studio.ui.overview.cells import FIGURES, Cell, figure_cells
from rebar_studio.ui.reviewer import unexpected

ROWS = {**{key: TITLES[key] for key in FIGURES}, "fail": msg("Failures"), "warning": msg("Warnings")}


@dataclass(frozen=True, eq=False)
class Side:
    cage: Cage
    space: SpaceMap
    standing: Standing
    checked: Checked

    @property
    def cells(self) -> dict[str, Cell]:
        found, fails, warnings = self.standing.congestion, self.checked.counts["fail"], self.checked.counts["warning"]
        return (figure_cells(found, self.standing.vibrator) if found else {}) | {
            "fail": Cell(str(fails), (-fails,), "fail" if fails else None),
            "warning": Cell(str(warnings), (-warnings,), "warning" if warnings else None),
        }


Sides = tuple[Side | InputError, Side | InputError]


def sides_of(project: Project, joint: Joint) -> Sides:
    before = _side(project, replace(joint, arrangement=None))
    return before, _side(project, joint) if joint.arrangement else InputError(msg("This joint is not arranged."))


def _side(project: Project, joint: Joint) -> Side | InputError:
    try:
        cage = cage_of(project, joint)
        space = free_space(cage.members, project.vibrator)
        return Side(cage, space, standing_of(project, joint), check_item(project, joint))
    except Exception as error:
        return error if isinstance(error, InputError) else unexpected(error)


def change(before: Cell, after: Cell) -> str:
    """Blank where the figures read alike."""
    if before.text == after.text or before.order is None or after.order is None:
        return ""
    return tr("▲ better") if after.order > before.order else tr("▼ worse")
