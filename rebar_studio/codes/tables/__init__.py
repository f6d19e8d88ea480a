"""The design tables of the 401-80 detailing standard, by formula, for any edition and any concrete."""

from collections.abc import Sequence

from rebar_studio.codes import edition_for
from rebar_studio.codes.tables.bar_lengths import column_depth, development, hooks, laps
from rebar_studio.codes.tables.capacities import beam_capacity, column_capacity, round_capacity
from rebar_studio.codes.tables.table import Table
from rebar_studio.errors import require
from rebar_studio.model.materials import Basis, require_concrete_strength
from rebar_studio.records import replace
from rebar_studio.text import msg

__all__ = ["BY_STRENGTH", "NAMES", "PUBLISHED_STRENGTHS", "Table", "design_table"]

PUBLISHED_CODE = "401-80"
PUBLISHED_STRENGTHS = (210.0, 280.0, 420.0, 560.0)
BY_STRENGTH = {"development": development, "laps": laps, "hooks": hooks, "column-depth": column_depth}
_CAPACITIES = {"beam-capacity": beam_capacity, "column-capacity": column_capacity, "round-capacity": round_capacity}
NAMES = tuple(sorted([*BY_STRENGTH, *_CAPACITIES]))


def design_table(name: str, code: str | None = None, strengths: Sequence[float] | None = None) -> Table:
    """With no code or strengths, those of the published table."""
    require(name in NAMES, msg("There is no table {name}; there are {known}", name=name, known=NAMES))
    edition = edition_for(Basis(code=PUBLISHED_CODE if code is None else code)).id
    for fc in strengths or ():
        require_concrete_strength(fc)
    remarks = [msg("No code was chosen, so this follows the published tables: {code}.", code=edition)] * (code is None)
    if name in BY_STRENGTH:
        table = BY_STRENGTH[name](edition, tuple(dict.fromkeys(map(float, strengths or PUBLISHED_STRENGTHS))))
    else:
        table = _CAPACITIES[name](edition)
        remarks += [msg("This table does not depend on f'c.")] * bool(strengths)
    return replace(table, remarks=(*remarks, *table.remarks))
