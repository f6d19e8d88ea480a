"""How a project's sheets are drawn, and where the user has put their labels."""

import re
from dataclasses import field, replace
from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model.layer_styles import LayerStyle, require_distinct
from rebar_studio.model.office_frame import CAPTIONS, OfficeFrame
from rebar_studio.records import frozen_keywords
from rebar_studio.text import Message, Wording, msg

Paper = Literal["A0", "A1", "A2", "A3"]
Units = Literal["cm", "mm"]
BarNames = Literal["#", "D"]
DxfVersion = Literal["R2013", "R2018", "R2004"]
Part = Literal["index", "notes", "columns", "beams", "joints"]  # of a drawing set, in its order
RATIOS = (10, 15, 20, 25, 30, 40)
PAPERS: dict[Paper, complex] = {"A0": 1189 + 841j, "A1": 841 + 594j, "A2": 594 + 420j, "A3": 420 + 297j}  # mm
# What each entry of the title block is called, and the most characters that its cell holds at 2.5 mm.
TITLE_ENTRIES = {
    "office": (CAPTIONS["OFFICE"], 80),
    "drawn": (CAPTIONS["DRAWN"], 20),
    "checked": (CAPTIONS["CHECKED"], 20),
    "approved": (CAPTIONS["APPROVED"], 20),
    "date": (CAPTIONS["DATE"], 20),
    "revision": (CAPTIONS["REVISION"], 20),
    "prefix": (msg("Number prefix"), 12),
}


def _require_line(what: Message, text: str, longest: int) -> None:
    problem = msg("{what} must be one line of at most {count} characters", what=what, count=longest)
    require(len(text) <= longest and not re.search(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", text), problem)


@frozen_keywords
class TitleBlock:
    office: str = ""
    drawn: str = ""
    checked: str = ""
    approved: str = ""
    date: str = ""  # the day of the export if empty
    revision: str = ""
    prefix: str = ""  # of sheet numbers

    def __post_init__(self) -> None:
        for name, (what, longest) in TITLE_ENTRIES.items():
            _require_line(what, getattr(self, name), longest)


@frozen_keywords
class SheetSettings:
    paper: Paper = "A1"
    units: Units = "cm"
    language: Wording = "zh_TW"
    scale: int | None = None  # of joint sheets; the largest that fits if None
    bar_names: BarNames = "#"
    text_height: float = 2.5  # mm on paper
    font: str = ""  # a family, for PDF, pictures and printing; ours if empty
    font_file: str = ""  # by which a DXF file names it
    font_has_chinese: bool = False  # if that file has none, Chinese text keeps our font
    layers: tuple[LayerStyle, ...] = ()  # those that differ from ours
    title: TitleBlock = field(default_factory=TitleBlock)
    frame: OfficeFrame | None = None
    dxf_version: DxfVersion = "R2013"
    parts: tuple[Part, ...] = ("joints",)

    def __post_init__(self) -> None:
        require_range(msg("The text height (mm)"), self.text_height, 2.5, 5)
        require(self.scale in (None, *RATIOS), msg("The scale must be one of {known}", known=RATIOS))
        _require_line(msg("Font"), self.font, 80)
        problem = msg("Give the font file's name without its folder, ending in .ttf, .ttc, .otf or .shx")
        require(re.fullmatch(r"(?i)([\w \-+.()\[\]@&]{1,80}\.(ttf|ttc|otf|shx))?", self.font_file), problem)
        problem = msg("Chinese text needs a TrueType or OpenType font file")
        require(not self.font_has_chinese or self.font_file.lower().endswith((".ttf", ".ttc", ".otf")), problem)
        require_distinct(self.layers)
        require(self.parts and len(set(self.parts)) == len(self.parts), msg("Choose at least one part, each once"))

    def following(self, preset: "SheetSettings") -> "SheetSettings":
        """The preset's settings, but for the date and the revision, which belong to one project."""
        return replace(preset, title=replace(preset.title, date=self.title.date, revision=self.title.revision))


@frozen_keywords
class LabelPlace:
    """Where the user dragged a callout: the lower left corner of its text, in cm in its view's own coordinates."""

    item: str  # the id of the joint
    view: str
    label: str
    x: float
    y: float

    def __post_init__(self) -> None:
        for value in (self.x, self.y):
            require_range(msg("A label's place (cm)"), value, -5000, 5000)
