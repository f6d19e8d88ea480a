"""An office's own border and title block, in mm on the paper that it was drawn for."""

from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.records import frozen_keywords
from rebar_studio.text import Message, msg

Tag = Literal[
    "OFFICE", "PROJECT", "TITLE", "NUMBER", "SCALE", "UNITS", "CODE", "DATE", "REVISION", "DRAWN", "CHECKED", "APPROVED"
]
Use = Tag | Literal["keep", "omit"]
Align = Literal["left", "centre", "right"]
CAPTIONS: dict[Tag, Message] = {
    "OFFICE": msg("Office"),
    "PROJECT": msg("Project"),
    "TITLE": msg("Title"),
    "NUMBER": msg("Sheet"),
    "SCALE": msg("Scale"),
    "UNITS": msg("Units"),
    "CODE": msg("Code"),
    "DATE": msg("Date"),
    "REVISION": msg("Revision"),
    "DRAWN": msg("Drawn"),
    "CHECKED": msg("Checked"),
    "APPROVED": msg("Approved"),
}
MOST_POINTS, MOST_TEXTS, LONGEST_TEXT = 50_000, 500, 300


def _require_on_paper(*values: float) -> None:
    for value in values:
        require_range(msg("A place in the frame (mm)"), value, -1, 1200)


@frozen_keywords
class FrameLine:
    points: tuple[tuple[float, float], ...]
    kind: Literal["thin", "heavy", "fill"] = "thin"

    def __post_init__(self) -> None:
        require_range(msg("The number of points in the frame"), len(self.points), 2, MOST_POINTS)
        _require_on_paper(*(value for point in self.points for value in point))


@frozen_keywords
class FrameText:
    """One line, with `x` and `y` on its baseline."""

    x: float
    y: float
    height: float
    text: str = ""
    angle: float = 0.0
    align: Align = "left"
    attribute: str = ""  # its tag in the office's file
    use: Use = "keep"  # or the field that is written in its place

    def __post_init__(self) -> None:
        _require_on_paper(self.x, self.y)
        require_range(msg("The text height (mm)"), self.height, 0.1, 200)
        require_range(msg("The angle of a text"), self.angle, 0, 360)
        require_range(msg("The length of a text"), max(len(self.text), len(self.attribute)), 0, LONGEST_TEXT)


@frozen_keywords
class OfficeFrame:
    name: str  # of the file that it came from
    width: float
    height: float
    # The drawing area, by its margins from the paper's edges, and what a title block takes of its lower right corner.
    left: float = 0.0
    bottom: float = 0.0
    right: float = 0.0
    top: float = 0.0
    block_width: float = 0.0
    block_height: float = 0.0
    lines: tuple[FrameLine, ...] = ()
    texts: tuple[FrameText, ...] = ()

    def __post_init__(self) -> None:
        for side in (self.width, self.height):
            require_range(msg("The paper's size (mm)"), side, 200, 1200)
        for margin in (self.left, self.bottom, self.right, self.top):
            require_range(msg("A margin (mm)"), margin, 0, 1200)
        across, up = self.width - self.left - self.right, self.height - self.bottom - self.top
        problem = msg("The drawing area must take at least half of the paper's width and height")
        require(across >= self.width / 2 and up >= self.height / 2, problem)
        require_range(msg("The title block's width (mm)"), self.block_width, 0, across)
        require_range(msg("The title block's height (mm)"), self.block_height, 0, up)
        problem = msg("The title block must leave at least half of the drawing area free")
        require(self.block_width * self.block_height <= across * up / 2, problem)
        points = sum(len(line.points) for line in self.lines)
        require_range(msg("The number of points in the frame"), points, 0, MOST_POINTS)
        require_range(msg("The number of texts in the frame"), len(self.texts), 0, MOST_TEXTS)
