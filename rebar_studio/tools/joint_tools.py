"""The tools of the joint editor."""

from functools import partial

from rebar_studio.editing.joint.bars import ends_switched, hook_turned, turned_by, with_beam_bar
from rebar_studio.editing.joint.pins import erased, released, with_pins
from rebar_studio.editing.joint.ties import set_below, ties_flipped, with_set, with_tie
from rebar_studio.editing.section.ties import tie_size
from rebar_studio.editing.section.wrapping import opposite_bar
from rebar_studio.editing.typed import parse_length, parse_size
from rebar_studio.errors import InputError, require
from rebar_studio.joints.pinning import turn_toward
from rebar_studio.model.joint import Joint
from rebar_studio.model.notation import parse_bars, parse_number, plain
from rebar_studio.model.steel import Hooks
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import OTHER_BAR, chosen, given, hook_options, hooks_text, on_selection, selection
from rebar_studio.tools.joint_bench import JointBench

_IN_PLAN = msg("Do this in a plan")


def move(bench: JointBench) -> Steps:
    names = yield from selection(bench)
    base = yield from Ask(msg("Base point"), given)
    yield from bench.moving(names, base)


def turn(bench: JointBench) -> Steps:
    names, cage = (yield from selection(bench)), bench.cage

    def toward(at: complex) -> Joint:
        """Only where the bar is seen end on does the cursor give a direction."""
        camera, bars = bench.camera, [cage.bar_by_id[name] for name in sorted(names)]
        problem = msg("Point in a view that looks along the bar, or type an angle")
        require(all(abs(bar.frame[1] @ camera.toward) > 0.9 for bar in bars), problem)
        point = at.real * camera.right + at.imag * camera.up
        return with_pins(cage, [hook_turned(cage, it, turn_toward(it, point - it.frame[0]), 5.0) for it in bars])

    options = [Option("F", msg("Flip"), partial(turned_by, cage, names, 180.0))]
    yield from Ask(
        msg("Turn the hook by how many degrees, or point its tail"),
        toward,
        lambda text: turned_by(cage, names, parse_number(text)),
        options=options,
        moving=names,
    )


def switch_end(bench: JointBench) -> Steps:
    return on_selection(bench, msg("Select bars, then press Enter"), lambda names: ends_switched(bench.cage, names))


def flip(bench: JointBench, *, side: bool = False) -> Steps:
    prompt = msg("Select crossties, then press Enter")
    return on_selection(bench, prompt, lambda names: ties_flipped(bench.cage, names, bench.habits.alike, side))


def erase(bench: JointBench) -> Steps:
    prompt = msg("Select what to erase, then press Enter")
    return on_selection(bench, prompt, lambda names: erased(bench.cage, names, bench.habits.alike))


def release(bench: JointBench) -> Steps:
    yield from Ask(
        msg("Select the steel to put back, then press Enter"),
        enter=lambda: released(bench.cage, chosen(bench), bench.habits.alike),
        options=[Option("A", msg("All"), lambda: released(bench.cage, None, True))],
        selects=True,
        at_once=True,
    )


def bar(bench: JointBench) -> Steps:
    def placed(at: complex) -> Joint:
        return with_beam_bar(bench.cage, bench.camera, bench.habits.bar, at, bench.snap_reach)

    def typed(text: str) -> str:
        return parse_bars(text).size if plain(text)[:1].isdigit() else parse_size(text)

    while True:
        prompt = msg("Where in a beam a {size} bar goes, or type another size", size=bench.habits.bar)
        if isinstance(answer := (yield from Ask[Joint | str](prompt, placed, typed, snaps=False)), str):
            bench.habits.bar = answer


def _column_bar(bench: JointBench, at: complex) -> str:
    require(bench.in_plan, _IN_PLAN)
    bars = [bar for bar in set_below(bench.cage, bench.camera.cut).layout.bars if not bar.bundled_with]
    nearest = min(bars, key=lambda bar: abs(bar.at - at))
    if abs(nearest.at - at) > nearest.size.radius + max(2 * bench.reach, 2.0):
        raise InputError(msg("Click a column bar"))
    return nearest.id


def _tied(bench: JointBench, names: list[str]) -> Joint:
    require(bench.in_plan, _IN_PLAN)
    cage, habits = bench.cage, bench.habits
    ties = set_below(cage, bench.camera.cut)
    return with_tie(cage, ties, names, tie_size(ties.layout.section), habits.hooks, habits.alike)


def crosstie(bench: JointBench) -> Steps:
    def to(first: str, at: complex) -> Joint:
        return _tied(bench, [first, _column_bar(bench, at)])

    def across(first: str) -> Joint:
        layout = set_below(bench.cage, bench.camera.cut).layout
        return _tied(bench, [first, opposite_bar(layout, first)])

    while True:
        size = tie_size(bench.cage.members.column)
        prompt = msg("Crosstie {size} {hooks}: its first bar", size=size, hooks=hooks_text(bench.habits.hooks))
        first = yield from Ask[str | Hooks](prompt, partial(_column_bar, bench), options=hook_options(), snaps=False)
        if isinstance(first, str):
            yield from Ask(OTHER_BAR, partial(to, first), enter=partial(across, first), snaps=False)
        else:
            bench.habits.hooks = first


def hoop(bench: JointBench) -> Steps:
    def wrapped(names: frozenset[str]) -> Joint:
        bars = sorted(name for name in names if bench.cage.bar_by_id[name].role == "column")
        require(len(bars) > 2, msg("A closed tie needs three bars or more that are not in one line"))
        return _tied(bench, bars)

    return on_selection(bench, msg("Select column bars in a plan, then press Enter"), wrapped)


def hoop_set(bench: JointBench) -> Steps:
    def at_level(at: complex) -> Joint:
        require(not bench.in_plan, msg("Do this in a vertical section"))
        return with_set(bench.cage, at.imag)

    prompt = msg("Level of a further set of hoops, from the top of the joint")
    yield from Ask(prompt, at_level, lambda text: with_set(bench.cage, parse_length(text, bench.units)))
