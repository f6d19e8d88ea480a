"""CNS 560 bar sizes and grades."""

import re

from rebar_studio.errors import InputError
from rebar_studio.records import cached_property, frozen
from rebar_studio.text import msg


@frozen
class BarSize:
    name: str
    cns: str
    diameter: float  # cm
    area: float  # cm²
    weight: float  # kg/m

    def __hash__(self) -> int:
        return hash(self.diameter)

    @cached_property
    def radius(self) -> float:
        return self.diameter / 2


# Table A1 of the 401-80 detailing standard. D39 and D50 come from secondary sources.
SIZES = (
    BarSize("#3", "D10", 0.953, 0.7133, 0.560),
    BarSize("#4", "D13", 1.27, 1.267, 0.994),
    BarSize("#5", "D16", 1.59, 1.986, 1.56),
    BarSize("#6", "D19", 1.91, 2.865, 2.25),
    BarSize("#7", "D22", 2.22, 3.871, 3.04),
    BarSize("#8", "D25", 2.54, 5.067, 3.98),
    BarSize("#9", "D29", 2.87, 6.469, 5.08),
    BarSize("#10", "D32", 3.22, 8.143, 6.39),
    BarSize("#11", "D36", 3.58, 10.07, 7.90),
    BarSize("#12", "D39", 3.94, 12.19, 9.57),
    BarSize("#14", "D43", 4.30, 14.52, 11.4),
    BarSize("#16", "D50", 5.02, 19.79, 15.5),
    BarSize("#18", "D57", 5.73, 25.79, 20.2),
)
_BY_NAME = {name: size for size in SIZES for name in (size.name, size.cns)}
D10, D13, D16, D25, D32, D36 = (_BY_NAME[f"D{n}"].diameter for n in (10, 13, 16, 25, 32, 36))

# Yield strength in kgf/cm². SD490W and SD690 come from secondary sources.
GRADES = {"SD280": 2800, "SD280W": 2800, "SD420": 4200, "SD420W": 4200, "SD490W": 5000, "SD550W": 5600, "SD690": 7000}


def bar_size(name: str) -> BarSize:
    """The size called `#8` or `D25`."""
    if name not in _BY_NAME:
        known = tuple(size.name for size in SIZES)
        raise InputError(msg("{name} is not a CNS bar size ({known})", name=name, known=known))
    return _BY_NAME[name]


def with_metric_names(notation: str) -> str:
    """`6-#8` becomes `6-D25`."""
    return re.sub(r"#\d+", lambda found: _BY_NAME[found[0]].cns if found[0] in _BY_NAME else found[0], notation)


def grade_name(fy: float) -> str:
    """The weldable grade of this strength where there is one; empty for a strength that no grade has."""
    return next((name for name, strength in reversed(GRADES.items()) if strength == fy), "")
