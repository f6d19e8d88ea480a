"""Gives each bar that has a choice the first place that is free. `arranging` goes on from there."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import accumulate, compress

import numpy as np

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.buffers import small_buffers
from rebar_studio.joints.lanes import SAME
from rebar_studio.joints.runs import LOW, POINTS, moved, runs_in, runs_of_each, split, stems_of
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
    if not choices:
        return []
    site, begun = _Site(fixed, choices, starts), [it.trial.id in starts for it in choices]
    with small_buffers():
        for turn in site.turns:
            site.put_best([n for n in turn if not begun[n] or site.clashes(n)])
        for turn in site.turns:
            site.put_best([n for n in turn if site.may_gain(n)])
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
        self._unput = {n for n, it in enumerate(choices) if it.trial.id not in starts}
        begun = [runs if n in self._unput else self._runs(n) for n, runs in enumerate(self._stems())]
        reaches = self._reaches()
        self._steel = Steel([*begun, *runs_of_each(_within_reach(fixed, reaches))])
        self._numbers = np.arange(len(self._steel.bars))
        self._met = [set[int]() for _ in self._numbers]  # the bars that each one meets
        self._neighbours = _neighbours(reaches)
        self._disturbed = set[int]()  # since they were put, steel has come to meet them, or has left their reach
        self.turns = _turns(self._neighbours, [(it.axis, it.offsets.tobytes()) for it in choices])

    def may_gain(self, n: int) -> bool:
        """By another try. Steel that has only come into its other places makes none of those better."""
        return bool(self._met[n]) and n in self._disturbed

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
        """With the bars that each meets there."""
        if not (bars := list(ways)):
            return
        first, among = self._choices[bars[0]], np.ones(len(self._numbers), bool)
        among[bars] = False
        found = self._steel.freest([self._trial(n, ways[n]) for n in bars], first.axis, first.offsets, among)
        for n, (way, step, met) in zip(bars, found, strict=True):
            yield n, (ways[n][way], float(self._choices[n].steps[self._choices[n].usual][step])), met

    def _trial(self, n: int, ways: Sequence[int]) -> Trial:
        choice = self._choices[n]
        rows = slice(len(ways)) if len(ways) == len(choice.ranks) else list(ways)
        return Trial(self._shapes[n][:, rows], choice.ranks[rows, choice.usual])

    def _stems(self) -> list[Floats]:
        """Each bar's runs, all far away but for a stem in place of the first."""
        counts, choices = [shapes.shape[2] for shapes in self._shapes], self._choices
        runs = moved(np.concatenate([shapes[:, 0] for shapes in self._shapes], axis=1), _FAR_AWAY)
        firsts, stemmed = np.cumsum([0, *counts[:-1]]), [it.stem > 0 for it in choices]
        runs[:, firsts[stemmed]] = stems_of([it.trial for it in choices], [it.stem for it in choices])[:, stemmed]
        return split(runs, counts)

    def _reaches(self) -> Floats:
        """The boxes that hold each bar where it starts, and wherever it may go: by corner, axis and bar."""
        sides = [shapes[LOW:POINTS].reshape(6, -1) for shapes in self._shapes]
        every, firsts = np.concatenate(sides, axis=1), [0, *accumulate(it.shape[1] for it in sides[:-1])]
        low, high = np.minimum.reduceat(every[:3], firsts, axis=1), np.maximum.reduceat(every[3:], firsts, axis=1)
        steps = [
            (it.steps[it.usual.start], it.steps[it.usual.stop - 1], step)
            for it, (_, step) in zip(self._choices, self.places, strict=True)
        ]
        moves = np.array(steps).T[:, None] * np.array([it.slide for it in self._choices]).T
        return np.array([low + moves.min(axis=0), high + moves.max(axis=0)])

    def _put(self, n: int, place: Place, met: Sequence[int]) -> None:
        if n in self._unput or place != self.places[n]:
            if n not in self._unput or not _covers_stem(self._choices[n], place):
                self._disturbed.update(self._neighbours[n])
            self.places[n] = place
            self._steel.put(n, self._runs(n))
        self._note(n, met)
        self._unput.discard(n)
        self._disturbed.discard(n)

    def _note(self, n: int, met: Sequence[int]) -> None:
        before, self._met[n] = self._met[n], set(met)
        for other in before - self._met[n]:
            self._met[other].discard(n)
        for other in self._met[n] - before:
            self._met[other].add(n)
            self._disturbed.add(other)

    def _runs(self, n: int) -> Floats:
        way, step = self.places[n]
        return moved(self._shapes[n][:, way], self._choices[n].slide * step)


def _within_reach(fixed: Sequence[Bar], reaches: Floats) -> list[Bar]:
    """Without the flat ties above and below all those boxes, which are nearly half of them."""
    low, high = float(reaches[0, 2].min()), float(reaches[1, 2].max())
    return [
        bar
        for bar in fixed
        if bar.role not in ("hoop", "crosstie")
        or bar.rise is not None
        or low - bar.size.diameter < bar.frame[0, 2] < high + bar.size.diameter
    ]


def _covers_stem(choice: Choice, place: Place) -> bool:
    """The wide bend of a very large bar may begin within its stem."""
    return not choice.stem or choice.trial.path.pieces[0].length - place[1] >= choice.stem


def _neighbours(boxes: Floats) -> list[list[int]]:
    """For each box, those that it meets."""
    low, high = boxes
    meet = ((low[:, None] < high[:, :, None]) & (high[:, None] > low[:, :, None])).all(axis=0)
    return [list(compress(range(len(row)), row)) for row in meet.tolist()]


def _turns(neighbours: Sequence[Sequence[int]], slides: Sequence[Hashable]) -> list[list[int]]:
    """Bars that slide alike and cannot reach each other share a turn, in which they are tried at once.

    Each comes after the earlier ones that it can reach, so they settle just as they would one by one.
    """
    numbers: list[int] = []
    turns: list[list[int]] = []
    for n, slide in enumerate(slides):
        first = 1 + max((numbers[other] for other in neighbours[n] if other < n), default=-1)
        numbers.append(next((k for k in range(first, len(turns)) if slides[turns[k][0]] == slide), len(turns)))
        if numbers[n] == len(turns):
            turns.append([])
        turns[numbers[n]].append(n)
    return turns
