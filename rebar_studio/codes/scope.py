"""What to say of materials and bar sizes that an edition does not cover."""

from rebar_studio.codes import edition_for
from rebar_studio.codes.common import code_name
from rebar_studio.model.bars import BarSize
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg


def beyond_scope(basis: Basis, size: BarSize | None = None) -> list[Message]:
    """What to say beside a figure that was worked out for these materials, and this bar."""
    scope, code, found = edition_for(basis).scope, basis.code, list[Message]()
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
