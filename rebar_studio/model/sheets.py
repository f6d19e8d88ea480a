"""How a project's sheets are drawn, and where the user has put their labels."""

from dataclasses import dataclass, field
from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.text import Wording, msg

Paper = Literal["A0", "A1", "A2", "A3"]
Units = Literal["cm", "mm"]
BarNames = Literal["#", "D"]
DxfVersion = Literal["R2013", "R2018", "R2004"]
Part = Literal["index", "notes", "columns", "beams", "joints"]  # of a drawing set, in its order
RATIOS = (10, 15, 20, 25, 30, 40)


@dataclass(frozen=True, kw_only=True)
class LayerStyle:
    layer: str  # our own name for it
    name: str
    colour: int  # AutoCAD's colour index


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    office: str = ""
    drawn: str = ""
    checked: str = ""
    approved: str = ""
    date: str = ""  # the day of the export if empty
    revision: str = ""
    prefix: str = ""  # of sheet numbers


@dataclass(frozen=True, kw_only=True)
class SheetSettings:
    paper: Paper = "A1"
    units: Units = "cm"
    language: Wording = "zh_TW"
    scale: int | None = None  # of joint sheets; the largest that fits if None
    bar_names: BarNames = "#"
    text_height: float = 2.5  # mm on paper
    font: str = ""
    layers: tuple[LayerStyle, ...] = ()  # those that differ from ours
    title: TitleBlock = field(default_factory=TitleBlock)
    dxf_version: DxfVersion = "R2013"
    parts: tuple[Part, ...] = ("joints",)

    def __post_init__(self) -> None:
        require_range(msg("The text height (mm)"), self.text_height, 2.5, 5)
        require(self.scale in (None, *RATIOS), msg("The scale must be one of {known}", known=RATIOS))


@dataclass(frozen=True, kw_only=True)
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
