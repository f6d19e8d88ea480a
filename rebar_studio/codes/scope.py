"""The materials and bar sizes that each edition covers."""

from dataclasses import dataclass

from rebar_studio.codes.common import code_name
from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.model.bars import BarSize
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg

_LATER_SIZES = ("D39", "D50")  # neither table A1 of the detailing standard nor 7.1.13 of the bridge code has them


@dataclass(frozen=True)
class Scope:
    least_fc: Limit
    greatest_fc: Limit | None  # a ban
    counted_fc: Limit  # lengths and shear gain nothing from stronger concrete
    greatest_fy: Limit
    counted_fyt: Limit  # nor does shear from stronger ties
    missing_sizes: tuple[str, ...]


def scope_of(basis: Basis) -> Scope:
    """2.10.2 and 2.10.3 of the detailing standard give the limits of a seismic frame in the two older editions."""
    code, special = basis.code, basis.seismic == "special" and basis.code != "bridge"
    own = code == "401-80"
    least_fc = fixed(210, "2.10.2" if own else "", secondary=not own) if special else fixed(175)
    light = fixed(350) if code == "401-112" else fixed(280, "2.10.2" if own else "", secondary=not own)
    if code == "bridge":
        fy = fyt = fixed(4200, "7.1.2", secondary=False)
    elif code == "401-112":
        fy, fyt = fixed(7000 if basis.seismic == "none" else 5600), fixed(5600 if special else 4200)
    else:
        fy, fyt = fixed(4200, "2.10.3" if own else "", secondary=not own) if special else fixed(5600), fixed(4200)
    counted = fixed(700, "5.2.2", secondary=False) if code == "401-100" else fixed(700)
    missing = _LATER_SIZES if code in ("401-80", "bridge") else ()
    return Scope(least_fc, light if special and basis.lightweight else None, counted, fy, fyt, missing)


def beyond_scope(basis: Basis, size: BarSize | None = None) -> list[Message]:
    """What to say beside a figure that was worked out for these materials, and this bar."""
    scope, code, found = scope_of(basis), basis.code, list[Message]()
    if basis.fc < scope.least_fc.value:
        found.append(msg("{code} needs f'c of {limit} or more", code=code_name(code), limit=scope.least_fc.value))
    if scope.greatest_fc and basis.fc > scope.greatest_fc.value:
        found.append(msg("{code} allows f'c up to {limit} here", code=code_name(code), limit=scope.greatest_fc.value))
    if basis.fc > scope.counted_fc.value:
        found.append(msg("{code} counts f'c only up to {limit}", code=code_name(code), limit=scope.counted_fc.value))
    if basis.fy > scope.greatest_fy.value:
        found.append(msg("{code} allows fy up to {limit} here", code=code_name(code), limit=scope.greatest_fy.value))
    if size and size.cns in scope.missing_sizes:
        found.append(msg("{code} does not have the size {size}", code=code_name(code), size=size.cns))
    return found
