"""Remedies for a joint that arranging has not cleared. Each is applied to a copy, arranged and checked."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from rebar_studio.arranging.batch import arranged
from rebar_studio.arranging.changes import listed
from rebar_studio.checks.finding import Finding, Status
from rebar_studio.editing.remedies.choice import LIGHTEST_FIRST, edits_for
from rebar_studio.editing.remedies.edit import Edit, Measure
from rebar_studio.editing.remedies.effects import Effects, effects_of
from rebar_studio.errors import InputError
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Pulse, unheard
from rebar_studio.text import Message, msg

_TRIAL_EFFORT = 0.2  # a change that works is seen to work early, and one that does not would use up all the search
_ENOUGH = 3  # sound remedies, after which no more are looked for
_MOST_SINGLE = 14  # trials of one change
_MOST_ADDED = 6  # trials of a further change, in each round
_ROUNDS = 4


@dataclass(frozen=True, eq=False)
class Remedy:
    edits: tuple[Edit, ...]
    project: Project  # just as it was tried: edited, and with the joint arranged
    clashes: int
    effects: Effects

    @property
    def is_sound(self) -> bool:
        """It clears the joint, and fails nothing that passed."""
        return not self.clashes and not self.effects.brought

    @property
    def fits(self) -> bool:
        """It is sound, and no failure that arises in the joint is left."""
        return self.is_sound and not self.effects.left

    @property
    def title(self) -> Message:
        first, *rest = dict.fromkeys(edit.title for edit in self.edits)
        for title in rest:
            first = msg("{first} + {second}", first=first, second=title)
        return first

    @property
    def lines(self) -> list[Message]:
        return [line for edit in self.edits for line in edit.lines]

    @property
    def status(self) -> Status:
        if not self.fits:
            return "fail"
        return "warning" if self.effects.worsened or self.effects.warnings else "pass"

    @property
    def verdict(self) -> Message:
        """What still fails comes first."""
        now = msg("Clashes left: {count}", count=self.clashes) if self.clashes else msg("No clash")
        if count := len(self.effects.left):
            now = msg("Failures left in the joint: {count}. {rest}", count=count, rest=now)
        if count := len(self.effects.brought):
            return msg("New failures: {count}. {rest}", count=count, rest=now)
        return now if self.effects.left else msg("{now}. No new failure", now=now)

    def failures(self) -> Iterator[Message]:
        effects = self.effects
        yield from (msg("Brings: {failure}", failure=it.text) for it in effects.brought)
        yield from (msg("Worsens: {failure}", failure=it.text) for it in effects.worsened)
        yield from (msg("Still fails: {failure}", failure=it.text) for it in effects.left if it not in effects.worsened)

    def costs(self) -> Iterator[Message]:
        effects = self.effects
        if effects.warnings:
            yield msg("New or worse warnings: {rules}", rules=_rules(effects.warnings))
        if any(edit.measure == "larger-column" for edit in self.edits):
            yield msg("Check the columns of the storeys above and below to suit: one beneath may now be the smaller")
        share = math.floor(round(effects.strength * 10, 6)) / 10
        yield msg("Every beam has at least {share}% of the moment strength now scheduled", share=share)
        if effects.others:
            yield msg("Also changes these joints, which will need arranging: {marks}", marks=effects.others)

    def remarks(self) -> Iterator[Message]:
        effects = self.effects
        failing = {it.finding.rule for it in (*effects.left, *effects.brought, *effects.worsened)}
        if cured := [it.finding for it in effects.cured if it.finding.rule not in failing]:
            yield msg("Cures: {rules}", rules=_rules(cured))


def _rules(findings: Iterable[Finding]) -> Message:
    return listed(list(dict.fromkeys(it.rule.title for it in findings)))


def best_first(remedies: Sequence[Remedy]) -> list[Remedy]:
    """Clear ones, then those that bring no failure, then the fewest failures, then the least change to the design."""

    def rank(it: Remedy) -> tuple[int, ...]:
        weight = max(LIGHTEST_FIRST.index(edit.measure) for edit in it.edits)
        brought, left, worsened = map(len, (it.effects.brought, it.effects.left, it.effects.worsened))
        return it.clashes, brought > 0, brought + left, worsened, len(it.edits), weight

    return sorted(remedies, key=rank)


class Search:
    """For one arranged joint. The same input gives the same remedies in the same order."""

    def __init__(
        self,
        project: Project,
        joint: Joint,
        pulse: Pulse = unheard,
        trying: Callable[[Message], object] = unheard,
        effort: float = _TRIAL_EFFORT,
    ) -> None:
        self._project, self._joint, self._cage = project, joint, cage_of(project, joint)
        self._pulse, self._trying, self._effort = pulse, trying, effort
        self.tried = 0

    def remedies(self) -> Iterator[Remedy]:
        """Those that help, as they are found: single changes, and combinations if none of those fits.

        Releasing pins is given even where it does not help, since that too tells whether they are to blame.
        """
        found: list[Remedy] = []
        most = _MOST_SINGLE if self._cage.clashes else _MOST_SINGLE // 2
        for edit in edits_for(self._project, self._joint, self._cage)[:most]:
            sound = [it.edits[0].measure for it in found if it.is_sound and self._helps(it)]
            if len(sound) >= _ENOUGH or any(it.fits and it.edits[0].measure == "release" for it in found):
                break
            releases = edit.measure == "release"
            if (releases or edit.measure not in sound) and (remedy := self._try((), edit)):
                found.append(remedy)
                if releases or self._helps(remedy):
                    yield remedy
        if found and not any(it.fits for it in found):
            yield from self._combined(min(found, key=_distance))

    def _combined(self, best: Remedy) -> Iterator[Remedy]:
        """Adds to the best so far the change that brings it nearest, for as long as one does."""
        for _ in range(_ROUNDS):
            start = best
            trials = filter(None, (self._try(start.edits, edit) for edit in self._further(start)))
            for remedy in trials:
                best = min(best, remedy, key=_distance)
                if best is not start and not best.clashes:
                    break
            if best is start:
                return
            yield from filter(self._helps, [best])
            if best.fits:
                return

    def _further(self, start: Remedy) -> list[Edit]:
        """The mildest form of each measure. The ends are not switched back."""
        joint, edits = self._joint_in(start.project), dict[Measure, Edit]()
        for edit in edits_for(start.project, joint, cage_of(start.project, joint)):
            if edit.measure != "ends" or joint.anchorage == self._joint.anchorage:
                edits.setdefault(edit.measure, edit)
        return list(edits.values())[:_MOST_ADDED]

    def _try(self, earlier: tuple[Edit, ...], edit: Edit) -> Remedy | None:
        self._pulse()
        self._trying(edit.title)
        self.tried += 1
        try:
            joint = arranged(edit.project, self._joint_in(edit.project), self._pulse, self._effort)
            cage = cage_of(project := edit.project.with_items(joint), joint)
            effects = effects_of(self._project, self._cage, project, cage)
        except InputError:  # the edited members make no cage
            return None
        return Remedy((*earlier, edit), project, len(cage.clashes), effects)

    def _joint_in(self, project: Project) -> Joint:
        return next(joint for joint in project.joints if joint.id == self._joint.id)

    def _helps(self, remedy: Remedy) -> bool:
        """In a joint that has no clash, by curing one of its own failures and bringing none."""
        if self._cage.clashes:
            return remedy.clashes < len(self._cage.clashes)
        return remedy.is_sound and any(it.place == self._joint.mark for it in remedy.effects.cured)


def _distance(remedy: Remedy) -> int:
    """From a joint that fits. Any clash counts for more than a failure that was already there."""
    return 3 * bool(remedy.clashes) + remedy.clashes + 2 * len(remedy.effects.brought) + len(remedy.effects.left)
