import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.geometry.paths import Pen
from rebar_studio.joints.bars import AXES, Bar, X, Y, Z, frame
from rebar_studio.joints.clashes import find_clashes
from rebar_studio.joints.endings import ended
from rebar_studio.joints.runs import moved, runs_of, runs_of_each
from rebar_studio.joints.tally import Trial
from rebar_studio.joints.trials import Steel
from rebar_studio.model.bars import bar_size

OFFSETS = np.arange(-6, 6.1, 0.75)


def bar(name, start, run, tail, headed):
    plain = Bar(name, "beam-top", bar_size("#8"), Pen(0, 0).forward(1).path(), frame(X, Y, Z))
    return ended(plain, frame(np.array(start) - 25 * run, run, tail), 30, headed)


@st.composite
def bars(draw, name):
    axis, sign, turn = draw(st.integers(0, 2)), draw(st.sampled_from([1, -1])), draw(st.floats(0, 6.28))
    tail = np.cos(turn) * AXES[axis - 1] + np.sin(turn) * AXES[axis - 2]
    return bar(name, draw(st.tuples(*[st.floats(-5, 5)] * 3)), sign * AXES[axis], tail, draw(st.booleans()))


def test_a_crossing_bar_is_met_within_a_diameter():
    """Two #8 touch at 2.54 cm, so of steps of 0.75 cm those up to 2.25 meet."""
    first, second = (bar("", (0, 0, 0), run, Z, False) for run in (X, Y))
    _, steps, _ = Steel([runs_of(second)[:, :1]]).meetings(runs_of(first)[:, :1], 2, OFFSETS, np.ones(1, bool))
    assert len(steps) == 0  # each straight ends at its bend, 5.2 cm short of the other
    first, second = (bar("", 10 * run, run, Z, True) for run in (X, Y))
    _, steps, _ = Steel([runs_of(second)]).meetings(runs_of(first), 2, OFFSETS, np.ones(1, bool))
    assert sorted(set(OFFSETS[steps])) == [-2.25, -1.5, -0.75, 0, 0.75, 1.5, 2.25]


@settings(max_examples=60)
@given(bars("a"), bars("b"), st.integers(0, 2), st.booleans())
def test_no_overlap_is_missed_and_none_is_found_far_from_one(first, second, axis, hasty):
    _, steps, _ = Steel([runs_of(second)], hasty=hasty).meetings(runs_of(first), axis, OFFSETS, np.ones(1, bool))

    def clashes(by):
        there = Bar("a", first.role, first.size, first.path, first.frame + np.outer([1, 0, 0], by), first.head_size)
        return bool(find_clashes([there, second]))

    for n, offset in enumerate(OFFSETS):
        at = AXES[axis] * offset
        if clashes(at):
            assert n in steps
        elif n in steps:
            assert any(clashes(at + 0.3 * sign * way) for way in AXES for sign in (1, -1))


@settings(max_examples=40)
@given(st.lists(bars(""), min_size=1, max_size=4), bars(""), st.integers(0, 2), st.sampled_from([1, -1]), st.randoms())
def test_the_freest_place_is_the_one_that_trying_every_place_finds(others, tried, axis, sign, chance):
    steel, among = Steel(runs_of_each(others)), np.ones(len(others), bool)
    ways, offsets = [moved(runs_of(tried), AXES[axis - 1] * by) for by in (0, 1.3, -2.6)], OFFSETS[::sign]
    places = list(np.ndindex(len(ways), len(offsets)))
    ranks = np.reshape(chance.sample(range(len(places)), len(places)), (len(ways), -1)).astype(float)
    met = {(way, n): set(steel.meetings(ways[way], axis, offsets[n : n + 1], among)[2].tolist()) for way, n in places}
    best = min(places, key=lambda place: (len(met[place]), ranks[place]))
    trial, aside = Trial(np.stack(ways, axis=1), ranks), Trial(moved(ways[0], np.full(3, 500))[:, None], ranks[:1])
    expected = [(0, ranks[0].argmin(), []), (*best, sorted(met[best]))]
    assert steel.freest([aside, trial], axis, offsets, among) == expected


@given(st.lists(bars("a"), min_size=2, max_size=4))
def test_bars_that_are_cut_together_keep_their_own_runs(several):
    assert all(map(np.array_equal, runs_of_each(several), map(runs_of, several)))
