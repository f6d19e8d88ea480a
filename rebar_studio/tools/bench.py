"""What the two editors share: the selection, the running tool, and how clicks and typed text reach it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Item
from rebar_studio.drawing.schedules.storeys import natural
from rebar_studio.editing.section.transforms import Clip
from rebar_studio.editing.snaps import Aids, Snap
from rebar_studio.editing.typed import is_point, parse_length, parse_point
from rebar_studio.errors import InputError, InputErrorAt, require
from rebar_studio.geometry.paths import unit
from rebar_studio.model.joint import Joint
from rebar_studio.model.notation import plain
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.model.steel import Hooks
from rebar_studio.text import Message, msg
from rebar_studio.tools.ask import Ask, Steps


@dataclass
class Habits:
    """What lasts from one tool, and one section, to the next."""

    aids: Aids = field(default_factory=Aids)
    bar: str = "#8"
    hooks: Hooks = (135, 90)
    alike: bool = True  # in a joint, an edit of a tie applies to every set
    clip: Clip | None = None


def _steel_first(name: str) -> tuple[bool, object]:
    """The names of the outline and its holes begin with a colon."""
    return name.startswith(":"), natural(name)


class Bench(ABC):
    def __init__(
        self, habits: Habits, commit: Callable[[Section | Joint], None], zoom: Callable[[Box | None], None]
    ) -> None:
        self.habits, self._commit, self.zoom = habits, commit, zoom
        self.project = Project()
        self.selection: frozenset[str] = frozenset()
        self.ask: Ask[Any] | None = None
        self.pointer, self.snap, self.reach = 0j, Snap(0j), 1.0  # the cursor; where it points; and its tolerance
        self.typing = False  # the point being answered was typed
        self.under: str | None = None  # what a click would pick
        self.corner: complex | None = None  # of a selection window
        self.preview: Section | Joint | None = None
        self.guides: list[Item] = []
        self.problem: InputError | None = None  # of the last answer
        self.warning: InputError | None = None  # of the one that a click would give
        self.mistyped: InputError | None = None  # the problem, if that answer was typed
        self.said: Message | None = None
        self._steps: Steps | None = None
        self._last = 0j
        self._pressed: complex | None = None
        self._dragging = False
        self._stepped: str | None = None  # the item that the keyboard last reached

    @property
    def units(self) -> Units:
        return self.project.sheets.units

    @abstractmethod
    def item_at(self, at: complex) -> str | None: ...

    @abstractmethod
    def items_in(self, box: Box, crossing: bool) -> set[str]: ...

    @abstractmethod
    def aimed(self, at: complex, ask: Ask[Any]) -> Snap: ...

    @abstractmethod
    def dragging(self, name: str, at: complex) -> Steps:
        """The gesture of a drag that takes the selection by this item."""

    def drag_from(self, at: complex) -> Steps | None:
        name = self.item_at(at)
        if name is None:
            return None
        if name not in self.selection:
            self.selection = frozenset({name})
        return self.dragging(name, at)

    def grip_at(self, at: complex) -> Steps | None:
        return None

    def start(self, steps: Steps) -> None:
        self.stop()
        self.said, self._steps = None, steps
        self._advance(None)

    def cancel(self) -> None:
        """Gives up the window or the tool; with neither, the selection."""
        if self.corner is None and self.ask is None:
            self.selection = frozenset()
        self.stop()
        self.said = None

    def stop(self) -> None:
        self._steps = self.ask = self.corner = self._pressed = self.preview = self.problem = self.warning = None
        self.guides, self._dragging, self.snap = [], False, Snap(self.pointer)

    def select(self, names: set[str] | frozenset[str]) -> None:
        self.selection = frozenset(names)
        self._propose()

    def everything(self) -> set[str]:
        return self.items_in(Box(0, 0).grown(1e5), True)

    def step(self, by: int, *, keeping: bool = False) -> None:
        """Selects the next item by name, or the previous, in place of the last that was reached so."""
        if not self._selecting or not (names := sorted(self.everything() | self.selection, key=_steel_first)[::by]):
            return
        last = self._stepped if self._stepped in self.selection else None
        kept = self.selection if keeping else self.selection - {last} if last else frozenset()
        after = names.index(start) + 1 if (start := last or max(self.selection, key=names.index, default=None)) else 0
        if name := next((it for it in names[after:] + names[:after] if it not in kept), None):
            self._stepped = self.under = name
            self.select(kept | {name})

    @property
    def _selecting(self) -> bool:
        return self.ask is None or self.ask.selects

    def hover(self, at: complex, reach: float) -> None:
        self.reach, pressed = reach, self._pressed
        if pressed is not None and not self._dragging and abs(at - pressed) > reach / 2:
            if self.ask is None and self.corner is None and (steps := self.grip_at(pressed) or self.drag_from(pressed)):
                self.start(steps)
            self._dragging, self._pressed = True, pressed
        if abs(at - self.pointer) > reach / 4:
            self.problem = None if self.ask and self.ask.point else self.problem
        self.pointer, self.snap, ask = at, Snap(at), self.ask
        self.under = self.item_at(at) if self._selecting and self.corner is None else None
        if ask and ask.point:
            self.snap = self.aimed(at, ask) if ask.snaps else Snap(at)
            self.guides = list(ask.guide(self.snap.at)) if ask.guide else []
            self.preview = self.warning = None
            if ask.previews:
                self._try_out(partial(ask.point, self.snap.at), loudly=ask.base is not None)
            if self.preview is None and self.warning is None:
                self._propose()

    def _try_out(self, answer: Callable[[], object], *, loudly: bool) -> None:
        try:
            result = answer()
            self.preview = result if isinstance(result, Section | Joint) else None
        except InputError as error:
            self.preview, self.warning = None, error if loudly or isinstance(error, InputErrorAt) else None

    def _propose(self) -> None:
        if self.ask and self.ask.proposes and self.ask.enter:
            self.warning = None
            self._try_out(self.ask.enter, loudly=False)

    def press(self, at: complex, reach: float, *, removing: bool = False) -> None:
        self._pressed = None
        self.hover(at, reach)
        if not self._selecting:
            if self.ask and (point := self.ask.point):
                self._point(point, self.snap.at)
        elif self.corner is not None:
            self._close_window(removing)
        else:
            self._pressed, self._dragging = at, False
            if self.under is None and not (self.ask is None and self.grip_at(at)):
                self.corner = at

    def release(self, at: complex, reach: float, *, removing: bool = False) -> None:
        """A drag ends what it began. After a click, a window or a grip waits for a second one."""
        self.hover(at, reach)
        pressed, dragged, self._pressed, self._dragging = self._pressed, self._dragging, None, False
        if pressed is None:
            return
        if self.corner is not None:
            if dragged:
                self._close_window(removing)
        elif not self._selecting:
            if self.ask and (point := self.ask.point):
                self._point(point, self.snap.at)
        elif self.ask is None and not removing and (steps := self.grip_at(pressed)):
            self.start(steps)
        elif name := self.item_at(pressed):
            self.select(self.selection - {name} if removing else self.selection | {name})

    def _close_window(self, removing: bool) -> None:
        """From left to right it takes what lies inside, and from right to left all that it touches."""
        assert self.corner is not None
        found = self.items_in(Box.around([self.corner, self.pointer]), self.pointer.real < self.corner.real)
        self.corner = None
        self.select(self.selection - found if removing else self.selection | found)

    def enter(self) -> None:
        if self.ask and self.ask.enter:
            self._answer(self.ask.enter)
        else:
            self.stop()

    def type(self, text: str) -> bool:
        """False if it was refused, so that the text can be kept for correcting."""
        ask, self.typing = self.ask, True
        assert ask
        try:
            chosen = (
                it for it in ask.options if plain(text) in (plain(it.key), plain(str(it.label))) and not ask.words
            )
            if option := next(chosen, None):
                return self._answer(option.answer)
            if ask.selects and plain(text) == "ALL":
                self.select(self.everything())
                return True
            if ask.selects and is_point(text):
                return self._pick(parse_point(text, self.units, self._last))
            if ask.point and is_point(text):
                return self._point(
                    ask.point, parse_point(text, self.units, self._last if ask.base is None else ask.base)
                )
            if read := ask.text:
                return self._answer(lambda: read(text))
            require(ask.point and ask.base is not None, msg('"{text}" is no answer to this. Esc cancels', text=text))
            assert ask.point and ask.base is not None
            length, way = parse_length(text, self.units), self.snap.at - ask.base
            require(way, msg("Point the cursor the way to go, and then type the distance"))
            return self._point(ask.point, ask.base + unit(way) * length)
        except InputError as error:
            self.problem = error
            return False
        finally:
            self.typing, self.mistyped = False, self.problem

    def _pick(self, at: complex) -> bool:
        name = self.item_at(at)
        require(name, msg("Nothing lies at that point"))
        assert name
        self._last, self.problem = at, None
        self.select(self.selection | {name})
        return True

    def _point(self, point: Callable[[complex], object], at: complex) -> bool:
        if taken := self._answer(lambda: point(at)):
            self._last = at
        return taken

    def _answer(self, answer: Callable[[], object]) -> bool:
        try:
            result = answer()
            if isinstance(result, Section | Joint):
                self._commit(result)
        except InputError as error:
            self.problem = error
            return False
        self._advance(result)
        return True

    def _advance(self, result: object) -> None:
        assert self._steps
        self.preview = self.problem = self.warning = self.corner = None
        self.guides = []
        try:
            self.ask = self._steps.send(result)
        except StopIteration:
            self._steps = self.ask = None
            self.snap = Snap(self.pointer)
        except InputError as error:  # the tool cannot be used on this
            self.stop()
            self.problem = error
        else:
            self.guides = list(self.ask.guide(self.snap.at)) if self.ask.guide else []
            self._propose()
            if self.ask.at_once and self.selection:
                self.enter()
