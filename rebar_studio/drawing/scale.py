"""A drawing's scale, and how the office writes lengths and bars on it."""

import math
from dataclasses import dataclass

from rebar_studio.drawing.lettering import NOTE
from rebar_studio.model.bars import with_metric_names
from rebar_studio.model.sheets import BarNames, SheetSettings, Units
from rebar_studio.text import number

SECTION_RATIOS = (10, 15, 20, 25, 30, 40, 50)
PER_CM: dict[Units, int] = {"cm": 1, "mm": 10}


@dataclass(frozen=True)
class Scale:
    ratio: int  # 20 for 1:20
    units: Units
    lettering: float = 1.0  # how much larger than usual all annotation is
    bar_names: BarNames = "#"

    @staticmethod
    def of(settings: SheetSettings, ratio: int) -> "Scale":
        return Scale(ratio, settings.units, settings.text_height / NOTE, settings.bar_names)

    @property
    def paper(self) -> float:
        """The length that plots as one millimetre."""
        return self.ratio / 10

    @property
    def mm(self) -> float:
        """The unit of annotation: a millimetre on paper, or more where the office letters larger."""
        return self.paper * self.lettering

    def bars(self, notation: str) -> str:
        """`6-#8` as the office writes it. Not for names that users type."""
        return with_metric_names(notation) if self.bar_names == "D" else notation

    def length(self, cm: float) -> str:
        """To the nearest millimetre, in the drawing's units. A half goes up, wherever on the sheet it is measured."""
        return number((cm + math.copysign(1e-7, cm)) * PER_CM[self.units], 1 if self.units == "cm" else 0)

    def fine(self, cm: float) -> str:
        """To a tenth of a millimetre, for a gap and its limit."""
        return number(cm * PER_CM[self.units], 2 if self.units == "cm" else 1)

    def __str__(self) -> str:
        return f"1:{self.ratio}"


def rounded_up(length: float, step: float) -> float:
    return round(math.ceil(length / step - 1e-6) * step, 6)
