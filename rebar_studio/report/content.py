"""What a report is made of. HTML and PDF both set these blocks, so they say the same. Every text is plain text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from rebar_studio.checks.finding import Status
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.primitives import Plain
from rebar_studio.text import Language

Style = Literal["plain", "strong", "faint", "fail", "warning", "not checked", "pass"]
COLOURS: dict[Style, str] = {
    "plain": "#1c2127",
    "strong": "#1c2127",
    "faint": "#565e68",
    "fail": "#b80000",
    "warning": "#7a5a00",
    "not checked": "#47505a",
    "pass": "#0f6e32",
}
BOLD: tuple[Style, ...] = ("strong", "fail", "warning", "not checked")
TINTS: dict[Status | None, str] = {"fail": "#fdeeee", "warning": "#fdf7e3"}
RULE_COLOUR, HEAD_COLOUR = "#c5cad1", "#e9ecf0"
WIDTH, TALLEST_PICTURE = 182.0, 190.0  # mm: what A4 leaves inside its margins


@dataclass(frozen=True)
class Link:
    text: str
    target: str  # the anchor of a heading


@dataclass(frozen=True)
class Line:
    """A paragraph. It wraps to the room that it has."""

    pieces: tuple[str | Link, ...]
    style: Style = "plain"

    @property
    def text(self) -> str:
        return "".join(piece.text if isinstance(piece, Link) else piece for piece in self.pieces)


Cell = tuple[Line, ...]


def cell(*texts: object, style: Style = "plain") -> Cell:
    """A line for each text that there is, and for each line of one that a user typed."""
    lines = (one_line(line) for text in texts if text is not None for line in str(text).splitlines())
    return tuple(Line((line,), style) for line in lines if line.strip())


def linked(links: Iterable[Link], between: str, style: Style = "plain") -> Cell:
    pieces = [piece for link in links for piece in (between, Link(one_line(link.text), link.target))]
    return (Line(tuple(pieces[1:]), style),)


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    status: Status | None = None  # tints it
    target: str = ""  # the anchor of what it stands for. On paper the row ends with that page's number.
    below: Cell = ()  # runs under its cells, from the second to the last


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]  # none in a table of facts, whose first column names them
    shares: Sequence[float]  # of the width
    rows: Sequence[Row]


@dataclass(frozen=True)
class Heading:
    level: Literal[1, 2, 3, 4]
    text: str
    anchor: str = ""
    new_page: bool = False


@dataclass(frozen=True)
class Drawing:
    items: Sequence[Plain]
    box: Box
    mm: float  # the length that was drawn as one millimetre of lettering and line weight


@dataclass(frozen=True)
class Picture:
    source: Drawing | str  # a chart is SVG
    size: complex  # mm on paper
    caption: str


@dataclass(frozen=True)
class Pictures:
    """Side by side, as far as they fit."""

    pictures: Sequence[Picture]


Block = Heading | Line | Table | Pictures


@dataclass(frozen=True)
class Report:
    title: str
    language: Language
    blocks: Sequence[Block]


def facts(pairs: Iterable[tuple[object, Cell]]) -> Table:
    return Table((), (18, 82), [Row((cell(name, style="faint"), value)) for name, value in pairs if value])


def titled(title: Heading, table: Table, *remarks: str) -> list[Block]:
    """Nothing, where the table is empty."""
    return [title, *cell(*remarks, style="faint"), table] if table.rows else []
