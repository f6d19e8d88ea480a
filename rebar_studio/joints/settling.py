"""Gives each bar that has a choice the first place that is free. `arranging` goes on from there."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar, straight
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.runs import LOW, POINTS, moved, runs_in, runs_of_each
from rebar_studio.joints.tally import Trial
from rebar_studio.joints.trials import Steel
from rebar_studio.records import cached_property, unique

Place = tuple[int, float]  # the number of a way, and a step
_FAR_AWAY = np.full(3, 1e5)


@unique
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
        return list(runs_in([self.trial], [self.frames])[0].transpose(1, 0, 2))

    @cached_property
    def usual(self) -> slice:
        """The steps that settling may take."""
        return slice(int(np.isfinite(self.ranks[0]).argmax()), self.ranks.shape[1])

    @cached_property
    def offsets(self) -> Floats:
        """Those steps, along its axis."""
        return int(self.slide[self.axis]) * self.steps[self.usual]


def settle(fixed: Sequence[Bar], choices: Sequence[Choice], starts: Mapping[str, Place]) -> list[Place]:
    """Gives each bar in turn the best place that meets the least steel, then tries again those that still clash.

    A bar that has a start stays there, unless it clashes.
    """
    site, begun = _Site(fixed, choices, starts), [it.trial.id in starts for it in choices]
    for turn in site.turns:
        site.put_best([n for n in turn if not begun[n] or site.clashes(n)])
    for turn in site.turns:
        site.put_best([n for n in turn if site.met[n]])
    for turn in site.turns:
        poor = [n for n in turn if not begun[n] and site.places[n][0] in choices[n].poor]
        site.put_if_free({n: [k for k in range(len(choices[n].ranks)) if k not in choices[n].poor] for n in poor})
    return site.places


def best_place(steel: Steel, choice: Choice) -> Place:
    trial = Trial(runs_in([choice.trial], [choice.frames[: len(choice.ranks)]])[0], choice.ranks[:, choice.usual])
    ((way, step, _),) = steel.freest([trial], choice.axis, choice.offsets, np.ones(len(steel.bars), bool))
    return way, float(choice.steps[choice.usual][step])


class _Site:
    """The steel while it settles. The bars with a choice come first. Until it is put, each has only its stem."""

    def __init__(self, fixed: Sequence[Bar], choices: Sequence[Choice], starts: Mapping[str, Place]) -> None:
        self._choices, self.places = choices, [starts.get(it.trial.id, (0, 0.0)) for it in choices]
        frames = [it.frames[: max(len(it.ranks), way + 1)] for it, (way, _) in zip(choices, self.places, strict=True)]
        self._shapes = runs_in([it.trial for it in choices], frames)
        stems = {n: _stem(it) for n, it in enumerate(choices) if it.stem and it.trial.id not in starts}
        begun = [
            self._runs(n) if it.trial.id in starts else moved(self._shapes[n][:, 0], _FAR_AWAY)
            for n, it in enumerate(choices)
        ]
        for n, stem in zip(stems, runs_of_each(list(stems.values())), strict=True):
            begun[n][:, :1] = stem
        reaches = [self._reach(n) for n in range(len(choices))]
        self._steel = Steel([*begun, *runs_of_each(_within_reach(fixed, reaches))])
        self._numbers = np.arange(len(self._steel.bars))
        self.met = [set[int]() for _ in self._numbers]  # the bars that each one meets
        self.turns = _turns(reaches)

    def clashes(self, n: int) -> bool:
        """Where it now lies."""
        met = self._steel.meetings(self._steel.bars[n], 0, np.zeros(1), self._numbers != n)[2]
        self._note(n, met.tolist())
        return len(met) > 0

    def put_best(self, bars: Sequence[int]) -> None:
        """Of one turn."""
        for n, place, met in self._best({n: range(len(self._choices[n].ranks)) for n in bars}):
            self._put(n, place, met)

    def put_if_free(self, ways: Mapping[int, Sequence[int]]) -> None:
        """Bars of one turn, each in the best of these ways."""
        for n, place, met in self._best({n: own for n, own in ways.items() if own}):
            if not met:
                self._put(n, place, met)

    def _best(self, ways: Mapping[int, Sequence[int]]) -> Iterator[tuple[int, Place, list[int]]]:
        """With the bars that each meets there. Those that slide alike are tried at once."""
        alike: dict[tuple[int, bytes], list[int]] = {}
        for n in ways:
            alike.setdefault((self._choices[n].axis, self._choices[n].offsets.tobytes()), []).append(n)
        for bars in alike.values():
            first, among = self._choices[bars[0]], np.ones(len(self._numbers), bool)
            among[bars] = False
            found = self._steel.freest([self._trial(n, ways[n]) for n in bars], first.axis, first.offsets, among)
            for n, (way, step, met) in zip(bars, found, strict=True):
                yield n, (ways[n][way], float(self._choices[n].steps[self._choices[n].usual][step])), met

    def _trial(self, n: int, ways: Sequence[int]) -> Trial:
        choice = self._choices[n]
        rows = slice(len(ways)) if len(ways) == len(choice.ranks) else list(ways)
        return Trial(self._shapes[n][:, rows], choice.ranks[rows, choice.usual])

    def _reach(self, n: int) -> list[float]:
        """The box that holds it where it starts, and wherever it may go."""
        choice, sides = self._choices[n], self._shapes[n][LOW:POINTS].reshape(6, -1).tolist()
        box = [*map(min, sides[:3]), *map(max, sides[3:])]
        offsets = choice.offsets[0], choice.offsets[-1], choice.slide[choice.axis] * self.places[n][1]
        box[choice.axis] += min(offsets)
        box[3 + choice.axis] += max(offsets)
        return box

    def _put(self, n: int, place: Place, met: Sequence[int]) -> None:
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
        return moved(self._shapes[n][:, way], self._choices[n].slide * step)


def _within_reach(fixed: Sequence[Bar], reaches: Sequence[Sequence[float]]) -> list[Bar]:
    """Without the flat ties above and below all those boxes, which are nearly half of them."""
    low, high = min((box[2] for box in reaches), default=0.0), max((box[5] for box in reaches), default=0.0)
    return [
        bar
        for bar in fixed
        if bar.role not in ("hoop", "crosstie")
        or bar.rise is not None
        or low - bar.size.diameter < bar.frame[0, 2] < high + bar.size.diameter
    ]


def _stem(choice: Choice) -> Bar:
    bar = choice.trial
    return Bar(bar.id, bar.role, bar.size, straight(choice.stem), bar.frame)


def _turns(boxes: Sequence[Sequence[float]]) -> list[list[int]]:
    """Bars that cannot reach each other share a turn, and each comes after the earlier ones that it can reach.

    So they settle just as they would one by one.
    """
    low, high = np.reshape(boxes, (-1, 2, 3)).transpose(1, 2, 0)
    meet = ((low[:, None] < high[:, :, None]) & (high[:, None] > low[:, :, None])).all(axis=0)
    numbers: list[int] = []
    turns: dict[int, list[int]] = {}
    for n, row in enumerate(meet.tolist()):
        numbers.append(1 + max(compress(numbers, row), default=-1))
        turns.setdefault(numbers[n], []).append(n)
    return list(turns.values())
