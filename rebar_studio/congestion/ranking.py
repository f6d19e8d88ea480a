"""The joints of a project, worst first, and the worst of each kind that a drawing set must show."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.review import check_items
from rebar_studio.congestion.figures import Congestion, congestion_job, congestion_of
from rebar_studio.errors import InputError
from rebar_studio.joints.keeping import State, state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import REQUIRED, Joint, Kind
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import Message, msg
from rebar_studio.workers.jobs import Job, worked_ahead

ORDER = msg(
    "Worst first: joints that have no cage, then by the number of clashes, then those that the vibrator cannot enter, "
    "narrowest first, then by steel by volume, then by the least gap and the largest shaft."
)


@dataclass(frozen=True)
class Standing:
    joint: Joint
    congestion: Congestion | None
    error: InputError | None  # why there is no cage
    state: State
    vibrator: float

    @property
    def problem(self) -> str | None:
        return str(self.error) if self.error else None

    @property
    def severity(self) -> tuple[float, ...]:
        """Smaller is worse. Steel counts to the tenth of a percent that is shown, so that the order can be followed."""
        if (it := self.congestion) is None:
            return (-math.inf,)
        blocked = math.inf if it.shaft.admits(self.vibrator) else it.shaft.diameter
        return -it.clashes, blocked, -round(100 * it.steel, 1), it.gap.clear if it.gap else math.inf, it.shaft.diameter

    def parted_by(self, other: "Standing") -> str | None:
        """The figure that decides between two joints with cages, by its key in `wording.TITLES`. None for equals."""
        pairs = zip(("clashes", "shaft", "steel", "gap", "shaft"), self.severity, other.severity, strict=True)
        return next((key for key, own, others in pairs if own != others), None)

    @property
    def reason(self) -> Message:
        """The first thing in the order that tells against it."""
        if (it := self.congestion) is None:
            return msg("It has no cage")
        if it.clashes:
            return msg("Its bars clash")
        return msg("By its share of steel") if it.shaft.admits(self.vibrator) else msg("The vibrator cannot enter")


def standing_of(project: Project, joint: Joint) -> Standing:
    members = members_of(project, joint)
    try:
        return Standing(joint, congestion_of(members), None, state_of(members), project.vibrator)
    except InputError as error:
        return Standing(joint, None, error.with_traceback(None), "placed", project.vibrator)


def _job(project: Project, joint: Joint) -> Job[Congestion]:
    return congestion_job(members_of(project, joint))


def measured(project: Project, joints: Sequence[Joint]) -> Iterator[Joint]:
    """Each as its turn comes, for `standing_of`, while other cores work ahead."""
    yield from (joints[n] for n in worked_ahead([_job(project, joint) for joint in joints]))


def check_and_measure(project: Project, progress: Progress = unheard) -> list[Checked]:
    """`check_project`, for a caller that will also ask for each joint's standing."""
    return check_items(project, project.items, progress, partial(_job, project))


def ranked(standings: Iterable[Standing]) -> list[Standing]:
    """Equals keep their order."""
    return sorted(standings, key=lambda standing: standing.severity)


def ranking(project: Project) -> list[Standing]:
    found = {joint.id: standing_of(project, joint) for joint in measured(project, project.joints)}
    return ranked(found[joint.id] for joint in project.joints)


def proposal(standings: Iterable[Standing]) -> dict[Kind, Joint | None]:
    """A joint without a cage cannot be drawn, so it is never proposed."""
    joints = [it.joint for it in ranked(standings) if it.congestion]
    return {kind: next((joint for joint in joints if joint.kind == kind), None) for kind in REQUIRED}
