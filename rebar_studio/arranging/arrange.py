"""Arranges a joint: tries one threading after another, and keeps the cage that the checks find least wrong with."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, cycle

import numpy as np

from rebar_studio.arranging.attempt import Effort, Round
from rebar_studio.arranging.beginnings import other_cores, roomiest, some_tactics
from rebar_studio.checks.cage.hoops import column_bar_findings
from rebar_studio.checks.joints import beam_failures, placing_failures
from rebar_studio.checks.rules import CLEAR_GAP, LAYER_GAP
from rebar_studio.errors import InputError
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.building import build_cage, cage_of
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.keeping import oriented, sealed
from rebar_studio.joints.members import Members, members_of
from rebar_studio.joints.orientation import WayBack
from rebar_studio.joints.parts import Core, Parts, arrangement_of, parts_of
from rebar_studio.joints.pinning import end_of
from rebar_studio.joints.tactics import Tactics
from rebar_studio.model.joint import Joint
from rebar_studio.model.pins import AddedBar, BarPin
from rebar_studio.model.project import Project
from rebar_studio.progress import Pulse, unheard
from rebar_studio.records import cached_property, replace

# On the clock of `Steel.work`, which runs at about five million a second.
_WORK, _PATIENCE, _THREADING, _JUDGING = 56_000_000, 1_200_000, 150_000, 500_000
_SHORT = 0.18  # the share of that work which is spent once a cage is clear, or where the design must change anyway
_CLEAR_TRIES = 4  # cages without a clash that are compared, while each still has some other failure
_GENTLE_TRIES = 2  # before hooks may lean steeply
_PINNED_TRIES = 5  # since all of them begin alike
_NEARLY, _HOPELESS = 4, 10  # clashes: so few that a try is worth going on with, and so many that more tries are not


@dataclass(frozen=True, eq=False)
class _Judged:
    cage: Cage
    breaches: int  # that the search knows of

    @cached_property
    def clashes(self) -> int:
        """A tail that stands out of the top or the underside of the joint counts as one."""
        members, levels = self.cage.members, np.array([bar.box[:, 2] for bar in self.cage.bars if not bar.head_size])
        low, high = -np.inf if members.below else members.bottom, np.inf if members.above else 0.0
        return len(self.cage.clashes) + int(((levels[:, 0] < low) | (levels[:, 1] > high)).sum())

    @property
    def among_columns(self) -> int:
        roles = ({self.cage.bar_by_id[name].role for name in (it.first, it.second)} for it in self.cage.clashes)
        return sum(own in ({"column", "hoop"}, {"column", "crosstie"}) for own in roles)

    @cached_property
    def is_sound(self) -> bool:
        """The search leaves a beam's stirrups to follow its bars, so they are checked. The rest it has watched."""
        return not (self.clashes or self.breaches or beam_failures(self.cage))

    @property
    def faults(self) -> tuple[int, int, int]:
        """Bars that lie too close are nearly a clash, so they come first."""
        failed = [finding.rule for finding in placing_failures(self.cage)]
        return sum(rule in (CLEAR_GAP, LAYER_GAP) for rule in failed), len(failed), self.breaches


def arrange_joint(project: Project, joint: Joint, pulse: Pulse = unheard, effort: float = 1.0) -> Joint:
    """The joint with its arrangement. `pulse` is called often, and may raise to cancel.

    The search is bounded by the work done and not by time, so the same joint always gets the same result.
    """
    joint = _with_added_ends(joint, cage_of(project, joint)) if joint.pins else joint
    pinned = cage_of(project, joint) if joint.pins else None
    members = members_of(project, joint if pinned else replace(joint, arrangement=None))
    try:
        return _Arranger(members, pinned, Effort(int(_WORK * effort), pulse)).best()
    except InputError as error:
        raise error.at(joint.mark) from None


class _Arranger:
    def __init__(self, members: Members, pinned: Cage | None, effort: Effort) -> None:
        self._members, self._pinned, self._effort = members, pinned, effort
        self._turned, way = oriented(members)
        self._held = _held_by_pins(pinned) if pinned else []
        back = WayBack(members, self._turned, way)
        self._frozen: Mapping[str, Bar] = {bar.id: bar for bar in map(back.undone, self._held)}
        self._work, self._begun_count = effort.left, 0
        self._judged: list[_Judged] = []
        self._unfinished: list[Round] = []
        self._floors: dict[Core, int] = {}  # the clashes among a core's own steel, which no search can cure

    def best(self) -> Joint:
        self._search()
        for attempt in sorted(self._unfinished, key=lambda it: it.promise)[:2]:
            if all(it.clashes > attempt.promise for it in self._judged):
                self._finish(attempt, 0)
        if all(it.clashes for it in self._judged):
            self._judge(parts_of(self._turned).settled(), 0)
        if not self._judged:  # no arrangement can hold the pinned steel as it lies
            return self._members.joint
        fewest = min(it.clashes for it in self._judged)
        best = [it for it in self._judged if it.clashes == fewest]
        sound = next((it for it in best if it.is_sound), best[0] if len(best) == 1 else None)
        return (sound or min(best, key=lambda it: it.faults)).cage.members.joint

    def _search(self) -> None:
        """Every other try goes on with the most promising so far, as long as that gains."""
        beginnings, promising = self._beginnings(), list[Round]()
        for seed in range(_PINNED_TRIES) if self._pinned else count():
            resumed = bool(promising) and seed % 2 == 0
            attempt = promising.pop(0) if resumed else next(beginnings)
            before = attempt.promise
            if not attempt.search(seed, _PATIENCE, self._effort)[0]:
                self._unfinished = [it for it in self._unfinished if it is not attempt]
                self._finish(attempt, seed)
            else:
                self._unfinished += [attempt] * (not resumed)
                if attempt.promise - attempt.floor <= _NEARLY and attempt.promise < before:
                    promising = sorted([*promising, attempt], key=lambda it: it.promise)
            if self._is_done():
                return

    def _is_done(self) -> bool:
        floor = min(*self._floors.values(), *(it.among_columns for it in self._judged), 1000 * len(self._judged))
        clear = [it for it in self._judged if it.clashes <= floor]
        fewest = min([*(int(it.promise) for it in self._unfinished), *(it.clashes for it in self._judged)], default=0)
        short = self._work - self._effort.left >= _SHORT * max(self._work, _WORK)
        if self._effort.left <= 0 or (short and (clear or floor or fewest >= _HOPELESS or self._columns_fail)):
            return True
        return len(clear) >= _CLEAR_TRIES or any(it.is_sound for it in clear)

    @property
    def _is_stuck(self) -> bool:
        return all(it.clashes for it in self._judged)

    @cached_property
    def _columns_fail(self) -> bool:
        """Where the two columns' bars meet, whatever the beams do."""
        return any(finding.status == "fail" for finding in column_bar_findings(build_cage(self._members)))

    def _beginnings(self) -> Iterator[Round]:
        """Pins name their bars, so a joint that has any keeps the count of its layers."""
        members, chance = self._turned, random.Random(0)
        while self._pinned:
            yield self._begun(parts_of(members).settled())
        plain = Core(members)
        first = roomiest(plain) if members.joint.slide_column_bars else plain
        yield (begun := self._tried(first, Tactics()) or self._threaded(plain, Tactics()))
        for core in (it for it in (plain, *other_cores(plain)) if it.settings != first.settings):
            if (attempt := self._tried(core, Tactics())) and attempt.floor <= begun.floor:
                yield attempt
        cores = [core for core, floor in self._floors.items() if floor == min(self._floors.values())]
        for core in cycle(cores):
            yield self._tried(core, some_tactics(members, chance)) or self._threaded(core, Tactics())

    def _tried(self, core: Core, tactics: Tactics) -> Round | None:
        """None where the steel, threaded so, makes no cage."""
        try:
            return self._threaded(core, tactics)
        except InputError:
            return None

    def _threaded(self, core: Core, tactics: Tactics) -> Round:
        self._effort.pulse()
        self._effort.left -= _THREADING
        layers = core.layers(tactics)
        hooks = {shaft.placed.id: (tactics.swing, 0.0) for shaft in core.columns.shafts if tactics.swing}
        return self._begun(Parts(core, layers, core.levels(layers), wanted=hooks))

    def _begun(self, parts: Parts) -> Round:
        self._begun_count += 1
        attempt = Round(parts, self._frozen, last=False, steep=self._begun_count > _GENTLE_TRIES and self._is_stuck)
        self._floors[parts.core] = min(attempt.floor, self._floors.get(parts.core, attempt.floor))
        return attempt

    def _finish(self, attempt: Round, seed: int) -> None:
        """It comes to nothing where the stirrups cannot be bent round the bars as they came to lie."""
        with suppress(InputError):
            last = Round(attempt.result(), self._frozen, last=True, steep=attempt.steep)
            _, breaches = last.search(seed, _PATIENCE // 2, self._effort)
            self._judge(last.result(), max(breaches, attempt.board.state.faults[1]))

    def _judge(self, parts: Parts, breaches: int) -> None:
        """On the cage that the project will give, and not on the search's own picture of it."""
        self._effort.left -= _JUDGING
        joint = replace(self._members.joint, arrangement=sealed(self._turned, arrangement_of(parts)))
        cage = build_cage(replace(self._members, joint=joint))
        if all(_stays(bar, cage.bar_by_id.get(bar.id)) for bar in self._held):
            self._judged.append(_Judged(cage, breaches))


def _stays(bar: Bar, after: Bar | None) -> bool:
    return after is not None and bar.points.shape == after.points.shape and np.allclose(bar.points, after.points)


def _with_added_ends(joint: Joint, cage: Cage) -> Joint:
    """A bar that was added finds its own end among the others, so that end is pinned before they move."""
    pins = {(pin.kind, pin.id): pin for pin in joint.pins}
    for name in (pin.id for pin in joint.pins if isinstance(pin, AddedBar) and pin not in cage.idle_pins):
        if isinstance(own := pins.get(("bar", name), BarPin(name)), BarPin) and own.end is None:
            pins["bar", name] = replace(own, end=end_of(cage.bar_by_id[name]))
    return replace(joint, pins=tuple(pins.values()))


def _held_by_pins(cage: Cage) -> list[Bar]:
    """A pin holds the whole bundle of a bar, and the whole set of a tie."""
    names = {pin.id for pin in cage.members.joint.pins if pin not in cage.idle_pins}
    sets = {name.partition(".")[0] for name in names}
    names |= {tie.id for ties in cage.sets if ties.name in sets for tie in ties.layout.ties}
    names |= {bar.id for placed in cage.beams for bar in placed.layout.bars if bar.bundled_with in names}
    return [bar for bar in cage.bars if bar.id in names]
