"""What the hint line says: its parts, the most needed first, and the keys of the commands that it offers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rebar_studio.text import tr
from rebar_studio.tools.ask import Ask
from rebar_studio.tools.bench import Bench
from rebar_studio.tools.section_bench import SectionBench
from rebar_studio.ui.workspace import Workspace


class Hint(NamedTuple):
    parts: list[str]
    offers: tuple[str, ...] = ()


def hint_of(space: Workspace, keys: Mapping[str, str]) -> Hint:
    """`keys` are the commands' shortcuts, and that of `step`, as the platform writes them."""
    bench = space.bench
    if bench and bench.corner is not None:
        window = tr("Click the opposite corner: to the right takes what is inside, to the left all that it touches")
        return Hint([window, tr("Esc cancels")])
    if bench and bench.ask:
        return Hint(_answering(bench.ask, keys))
    if bench and bench.selection:
        return Hint(_selected(bench, keys))
    if isinstance(bench, SectionBench) and (lacking := _lacking(bench)):
        return lacking
    return Hint(_idle(space, keys))


def _answering(ask: Ask[Any], keys: Mapping[str, str]) -> list[str]:
    if ask.selects:
        ways = [tr("Click, window or {key}", key=keys["step"])]
    elif ask.point and ask.base is not None:
        ways = [tr("Click, or type x,y or @dx,dy or @length<angle")]
    elif ask.point:
        ways = [tr("Click, or type x,y")]
    else:
        ways = [tr("Type the answer, then Enter")] * bool(ask.text)
    ending = tr("Enter confirms") if ask.selects else tr("Enter alone goes on") if ask.enter else tr("Enter finishes")
    options = [tr("For an option, click it or type its key")] * bool(ask.options)
    return [*ways, ending, tr("Esc cancels"), *options]


def _selected(bench: Bench, keys: Mapping[str, str]) -> list[str]:
    return [
        tr("Selected: {count}", count=len(bench.selection)),
        tr("Drag to move"),
        tr("Right-click for commands"),
        *[tr("{key} erases", key=keys["erase"])] * isinstance(bench, SectionBench),
        tr("Esc clears"),
        tr("Shift-click takes away"),
    ]


def _lacking(bench: SectionBench) -> Hint | None:
    draft = bench.draft
    if draft.faults:
        return None
    if not draft.bars:
        offers = ("perimeter", "row", "bar") if bench.section.member == "column" else ("autolayout", "row", "bar")
        return Hint([tr("No bars yet:")], offers)
    return None if draft.ties else Hint([tr("No ties yet:")], ("autoties", "hoop", "crosstie"))


def _idle(space: Workspace, keys: Mapping[str, str]) -> list[str]:
    select = tr("Click or {key} selects", key=keys["step"])
    looking = [tr("The wheel zooms"), tr("Arrow keys pan"), tr("{key} fits", key=keys["fit"])]
    if not space.tabs.count():
        return [tr("{key} moves between the panels", key=keys["next-panel"]), tr("{key} opens help", key=keys["help"])]
    if space.bench is space.sections:
        return [tr("Pick a tool or type its name"), select, tr("Click a size to change it"), *looking]
    if space.editing:
        arrange = tr("{key} arranges", key=keys["arrange"])
        return [tr("Drag steel to move it"), arrange, tr("The blue handles move the cuts"), select, *looking]
    if space.showing_solid:
        return [tr("Drag, or arrow keys, to turn"), tr("With Shift, to pan"), select, looking[0], looking[2]]
    if space.review:
        return [select, tr("Drag to pan"), *looking]
    return [tr("Drag a label to move it"), tr("{key} exports", key=keys["export"]), tr("Drag to pan"), *looking]
