"""The code and the materials of a project, and what one member has instead."""

from dataclasses import replace
from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.records import frozen_keywords
from rebar_studio.text import Message, msg

Exposure = Literal["indoors", "outdoors", "soil", "marine"]
EXPOSURES: dict[Exposure, Message] = {
    "indoors": msg("Indoors"),
    "outdoors": msg("Outdoors"),
    "soil": msg("Cast on soil"),
    "marine": msg("Marine"),
}
Seismic = Literal["none", "moderate", "special"]
SEISMIC_LEVELS: dict[Seismic, Message] = {
    "none": msg("Not a seismic frame"),
    "moderate": msg("Moderate seismic frame"),
    "special": msg("Special seismic frame"),
}
Concrete = Literal["normal", "sand-lightweight", "all-lightweight"]
CONCRETES: dict[Concrete, Message] = {  # heaviest first
    "normal": msg("Normal weight"),
    "sand-lightweight": msg("Sand-lightweight"),
    "all-lightweight": msg("All-lightweight"),
}
Coating = Literal["none", "epoxy"]
COATINGS: dict[Coating, Message] = {"none": msg("Uncoated"), "epoxy": msg("Epoxy-coated")}
_PER_MPA, _PER_PSI = 10.197, 0.0703  # kgf/cm²


@frozen_keywords
class Materials:
    """A member's own. What is None follows the project."""

    fc: float | None = None
    fy: float | None = None
    fyt: float | None = None
    aggregate: float | None = None
    exposure: Exposure | None = None
    concrete: Concrete | None = None
    coating: Coating | None = None
    seismic: Seismic | None = None  # a secondary beam is no part of the frame

    def __post_init__(self) -> None:
        _require_materials(self)


@frozen_keywords
class Basis:
    """The code and the materials: all that a check needs besides the steel."""

    code: str = "401-112"
    seismic: Seismic = "special"
    exposure: Exposure = "indoors"
    fc: float = 280.0
    fy: float = 4200.0
    fyt: float = 4200.0
    aggregate: float = 2.0
    concrete: Concrete = "normal"
    coating: Coating = "none"

    def __post_init__(self) -> None:
        _require_materials(self)

    @property
    def lightweight(self) -> bool:
        return self.concrete != "normal"

    def with_materials(self, materials: Materials) -> "Basis":
        own = {name: value for name, value in vars(materials).items() if value is not None}
        return replace(self, **own) if own else self


def special_materials(basis: Basis) -> tuple[Message, ...]:
    """What a drawing must say beside the strengths."""
    return (*[CONCRETES[basis.concrete]] * basis.lightweight, *[COATINGS[basis.coating]] * (basis.coating != "none"))


def require_concrete_strength(fc: float) -> None:
    _require_strength(msg("f'c (kgf/cm²)"), fc, 140, 1400)


def _require_materials(materials: Materials | Basis) -> None:
    if materials.fc is not None:
        require_concrete_strength(materials.fc)
    for what, strength in ((msg("fy (kgf/cm²)"), materials.fy), (msg("fyt (kgf/cm²)"), materials.fyt)):
        if strength is not None:
            _require_strength(what, strength, 2400, 7000)
    if materials.aggregate is not None:
        require_range(msg("The aggregate size (cm)"), materials.aggregate, 0.5, 8)


def _require_strength(what: Message, value: float, low: float, high: float) -> None:
    """One that would be right in another unit is questioned. The trade rounds 28 MPa and 4000 psi to 280."""
    for unit, factor, rounded in (("MPa", _PER_MPA, 10), ("psi", _PER_PSI, 0.07)):
        question = msg(
            "{what}: {value} looks like {unit}. Did you mean {likely} kgf/cm²?",
            what=what,
            value=float(value),
            unit=unit,
            likely=float(value * rounded),
        )
        require(low <= value <= high or not low <= value * factor <= high * 1.02, question)
    require_range(what, value, low, high)
