"""Gives each bar that has a choice the first place that is free. `arranging` goes on from there."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar, straight
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.runs import moved, runs_in, runs_of_each
from rebar_studio.joints.trials import Flags, Steel

Place = tuple[int, float]  # the number of a way, and a step
_FAR_AWAY = np.full(3, 1e5)


@dataclass(frozen=True, eq=False)
class Choice:
    """A bar that may lie in any of several ways, and move by any of the steps along `slide`."""

    trial: Bar  # in its first way, not moved
    ways: Sequence[float]  # the turns of a hook, or the inward shifts of a side bar
    frames: Floats  # one for each way
    slide: Floats
    steps: Floats  # rising
    ranks: Floats  # of the places that settling may take, by way and step: the least is the best
    build: Callable[[Place], Bar]
    stem: float = 0.0  # the length, from its start, that every place shares
    find_poor: Callable[[], frozenset[int]] = frozenset
    spare: float = np.inf  # the greatest step that gives up no length which the bar could have
    most: float = np.inf  # and the greatest that leaves it its length in tension
    most_leaning: float = np.inf  # the same, for a beam bar's hook that leans too far for the hoops to confine it

    @cached_property
    def axis(self) -> int:
        return int(np.abs(self.slide).argmax())

    @cached_property
    def poor(self) -> frozenset[int]:
        """Ways to leave, if another is still free once every bar has one."""
        return self.find_poor()

    def place(self, way: float, step: float) -> Place | None:
        """None for one that it does not have."""
        known = way in self.ways and self.steps[0] - SAME <= step <= self.steps[-1] + SAME
        return (self.ways.index(way), step) if known else None

    @cached_property
    def shapes(self) -> list[Floats]:
        """Its runs in each way."""
        return runs_in([self.trial], [self.frames])[0]


def settle(fixed: Sequence[Bar], choices: Sequence[Choice], starts: Mapping[str, Place]) -> list[Place]:
    """Gives each bar in turn the best place that meets the least steel, then tries again those that still clash.

    A bar that has a start stays there, unless it clashes.
    """
    site = _Site(fixed, choices, starts)
    for n, choice in enumerate(choices):
        if choice.trial.id not in starts or site.clashes(n):
            site.put(n, *site.best(n, choice.ranks))
    for n, choice in enumerate(choices):
        if site.met[n]:
            site.put(n, *site.best(n, choice.ranks))
    for n, choice in enumerate(choices):
        if choice.trial.id not in starts and site.places[n][0] in choice.poor:
            ranks = choice.ranks + np.array([[np.inf if k in choice.poor else 0] for k in range(len(choice.ranks))])
            if np.isfinite(ranks).any() and not (better := site.best(n, ranks))[1]:
                site.put(n, *better)
    return site.places


def best_place(steel: Steel, choice: Choice) -> Place:
    return _best(steel, choice, choice.shapes, np.ones(len(steel.bars), bool), choice.ranks)[0]


class _Site:
    """The steel while it settles. The bars with a choice come first. Until it is put, each has only its stem."""

    def __init__(self, fixed: Sequence[Bar], choices: Sequence[Choice], starts: Mapping[str, Place]) -> None:
        self._choices, self.places = choices, [starts.get(it.trial.id, (0, 0.0)) for it in choices]
        frames = [it.frames[: max(len(it.ranks), way + 1)] for it, (way, _) in zip(choices, self.places, strict=True)]
        self._shapes = runs_in([it.trial for it in choices], frames)
        stems = {n: _stem(it) for n, it in enumerate(choices) if it.stem and it.trial.id not in starts}
        begun = [
            self._runs(n) if it.trial.id in starts else moved(self._shapes[n][0], _FAR_AWAY)
            for n, it in enumerate(choices)
        ]
        for n, stem in zip(stems, runs_of_each(list(stems.values())), strict=True):
            begun[n][:, :1] = stem
        self._steel = Steel([*begun, *runs_of_each(fixed)])
        self._numbers = np.arange(len(self._steel.bars))
        self.met = [set[int]() for _ in self._numbers]  # the bars that each one meets

    def clashes(self, n: int) -> bool:
        """Where it now lies."""
        met = self._steel.meetings(self._steel.bars[n], 0, np.zeros(1), self._numbers != n)[2]
        self._note(n, met.tolist())
        return len(met) > 0

    def best(self, n: int, ranks: Floats) -> tuple[Place, list[int]]:
        return _best(self._steel, self._choices[n], self._shapes[n], self._numbers != n, ranks)

    def put(self, n: int, place: Place, met: Sequence[int]) -> None:
        self.places[n] = place
        self._steel.put(n, self._runs(n))
        self._note(n, met)

    def _note(self, n: int, met: Sequence[int]) -> None:
        for other in self.met[n]:
            self.met[other].discard(n)
        for other in met:
            self.met[other].add(n)
        self.met[n] = set(met)

    def _runs(self, n: int) -> Floats:
        way, step = self.places[n]
        return moved(self._shapes[n][way], self._choices[n].slide * step)


def _stem(choice: Choice) -> Bar:
    bar = choice.trial
    return Bar(bar.id, bar.role, bar.size, straight(choice.stem), bar.frame)


def _best(
    steel: Steel, choice: Choice, shapes: Sequence[Floats], among: Flags, ranks: Floats
) -> tuple[Place, list[int]]:
    """With the bars that it meets there."""
    offsets = int(choice.slide[choice.axis]) * choice.steps[: ranks.shape[1]]
    way, step, met = steel.freest(shapes[: len(ranks)], choice.axis, offsets, among, ranks)
    return (way, float(choice.steps[step])), met
