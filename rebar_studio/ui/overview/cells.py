"""What the overview says of a joint: the cells of its row, and why it ranks where it does."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from PySide6.QtGui import QIcon

from rebar_studio.checks.checked import Checked, Tally, summary
from rebar_studio.checks.finding import STATUSES, VERDICTS
from rebar_studio.congestion import wording
from rebar_studio.congestion.figures import Congestion
from rebar_studio.congestion.ranking import Standing
from rebar_studio.joints.keeping import State
from rebar_studio.text import paragraph, tr
from rebar_studio.ui.theme import icon, status_colour, status_icon

Sign = Tally | Literal["chosen", "outdated"]
FIGURES = ("clashes", "gap", "steel", "shaft")
_STATE_ORDER: tuple[State, ...] = ("outdated", "placed", "arranged")


class Cell(NamedTuple):
    text: str = ""
    order: tuple[float | str, ...] | None = None  # smaller is worse; None, for what is not known, always sorts last
    sign: Sign | None = None
    tip: str = ""


def sign_icon(sign: Sign | None) -> QIcon | None:
    if sign == "chosen":
        return icon(sign)
    if sign == "outdated":
        return icon(sign, status_colour("warning"))
    return status_icon(sign) if sign else None


def figure_cells(found: Congestion, vibrator: float) -> dict[str, Cell]:
    gap, shaft, admits = found.gap, found.shaft, found.shaft.admits(vibrator)
    return {
        "clashes": Cell(str(found.clashes), (-found.clashes,), "fail" if found.clashes else None),
        "gap": Cell(wording.gap_text(gap), (gap.clear if gap else math.inf,), tip=wording.named_gap_text(gap)),
        "steel": Cell(wording.steel_text(found.steel), (-found.steel,)),
        "shaft": Cell(
            wording.shaft_text(shaft),
            (shaft.diameter,),
            None if admits else "warning",
            wording.verdict_text(shaft, vibrator),
        ),
    }


def state_cell(standing: Standing) -> Cell:
    if standing.congestion is None:
        return Cell(tr("No cage"), (-1,), "fail", standing.problem or "")
    state = standing.state
    return Cell(str(wording.STATES[state]), (_STATE_ORDER.index(state),), "outdated" if state == "outdated" else None)


def status_cell(checked: Checked | None) -> Cell:
    if checked is None:
        return Cell(tr("Checking…"))
    status, counts = checked.status, checked.counts
    text = f"{STATUSES[status]} {counts[status]}" if counts[status] else str(STATUSES[status])
    return Cell(text, (VERDICTS.index(status), -counts[status]), status, summary(counts))


def why(ranking: Sequence[Standing], place: int) -> str:
    """Gives the figure that parts it from each of its neighbours."""
    own = ranking[place]
    lead = tr(
        "{mark} ranks {place} of {total}. {reason}.",
        mark=own.joint.mark,
        place=place + 1,
        total=len(ranking),
        reason=own.reason,
    )
    if own.congestion is None:
        return paragraph([lead, *(own.problem or "").splitlines()])
    before = _against(own, ranking[place - 1], below=True) if place else ""
    after = _against(own, ranking[place + 1], below=False) if place + 1 < len(ranking) else ""
    return paragraph([lead, before, after])


def _against(own: Standing, other: Standing, *, below: bool) -> str:
    mark = other.joint.mark
    if own.congestion is None or other.congestion is None:
        return tr("Below {mark}, which has no cage.", mark=mark)
    if (key := own.parted_by(other)) is None:
        return tr("Level with {mark}.", mark=mark)
    mine, theirs = (figure_cells(it, own.vibrator)[key].text for it in (own.congestion, other.congestion))
    figures = tr("{figure} {own} against {other}", figure=wording.TITLES[key], own=mine, other=theirs)
    if below:
        return tr("Below {mark}: {figures}.", mark=mark, figures=figures)
    return tr("Above {mark}: {figures}.", mark=mark, figures=figures)
