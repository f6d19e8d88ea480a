"""One question of a tool."""

from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from rebar_studio.drawing.primitives import Item
from rebar_studio.model.bars import BarSize
from rebar_studio.text import Message

Answer = TypeVar("Answer", covariant=True)
Steps = Generator["Ask[Any]", Any, None]


@dataclass(frozen=True)
class Option(Generic[Answer]):
    key: str  # typed to choose it, in any language
    label: Message | str
    answer: Callable[[], Answer]


@dataclass(frozen=True)
class Ask(Generic[Answer]):
    """`answer = yield from Ask(...)`.

    Each way to answer is a function without side effects. If it raises `InputError`, the question stands and the
    reason is shown. If it gives a section or a joint, that is the edit: previewed under the cursor, and made on a
    click. Enter ends the tool, unless `enter` is given.
    """

    prompt: Message
    point: Callable[[complex], Answer] | None = None
    text: Callable[[str], Answer] | None = None
    enter: Callable[[], Answer] | None = None
    options: Sequence[Option[Answer]] = ()
    base: complex | None = None  # of the rubber band, of ortho, and of a typed distance
    snaps: bool = True
    bar: BarSize | None = None  # the point is the centre of such a bar
    moving: Collection[str] = ()
    guide: Callable[[complex], Iterable[Item]] | None = None
    selects: bool = False  # clicks and windows select, until Enter
    at_once: bool = False  # what was selected before the tool began is taken without asking
    proposes: bool = False  # what Enter would do is previewed
    previews: bool = True  # false where a point takes too long to try at every move
    words: bool = False  # free text: a space is a space, and nothing in it is an option

    def __iter__(self) -> Generator["Ask[Any]", Any, Answer]:
        answer: Answer = yield self
        return answer
