"""How many bars a beam's layer, a column's face and a round column take: tables 2 to 5 of the detailing standard."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from rebar_studio.codes import Edition, edition_for
from rebar_studio.codes.common import code_name
from rebar_studio.codes.tables.table import SLACK, Table, published_sizes, source_remarks
from rebar_studio.model.bars import SIZES, BarSize, bar_size
from rebar_studio.model.materials import EXPOSURES, Basis
from rebar_studio.text import Message, msg, number

_COVER = 4.0
_STIRRUP, _SPIRAL = bar_size("#4").diameter, bar_size("#3").diameter
_COLUMN_AGGREGATE = 3.0
_BEAM_WIDTHS = range(20, 80, 5)
_GIRDER_WIDTHS = (*range(25, 50, 5), *range(50, 130, 10))
_SIDES = range(25, 145, 5)
_DIAMETERS = (*(30 + 2.5 * step for step in range(24)), *range(90, 115, 5))


def beam_capacity(code: str) -> Table:
    """The standard of 401-80 prints the bridge code's table with its own, and so does this."""
    codes = (code, "bridge") if code == "401-80" else (code,)
    remarks = [
        msg("Bars in one layer, with 4 cm of cover to a #4 stirrup. The outer bars rest in its bends."),
        msg("0 means that fewer than two bars fit, or that crack control is not met."),
        *(remark for own in codes for remark in _beam_remarks(own)),
    ]
    rows = tuple(row for own in codes for row in _beam_rows(own))
    return Table(("bar", "width", "code", "aggregate", "fy", "z", "value"), rows, tuple(remarks))


def _beam_rows(code: str) -> Iterator[tuple[str, ...]]:
    bridge = code == "bridge"
    materials = ((2.5, 4200), (2.5, 2800)) if bridge else ((2.5, 4200), (2.0, 4200))
    factors: Sequence[float | None] = _crack_factors(code)
    for (aggregate, fy), z in product(materials, factors or [None]):
        edition = edition_for(Basis(code=code, aggregate=aggregate, fy=fy))
        for size, width in product(published_sizes(5, 18), _GIRDER_WIDTHS if bridge else _BEAM_WIDTHS):
            keys = size.name, str(width), code, f"{aggregate:.1f}", str(fy), number(z) if z else ""
            yield *keys, str(_bars_in_layer(edition, size, width, z))


def _crack_factors(code: str) -> list[float]:
    """Each z of the edition. The bridge table applies them to fy 2800 too, which that code's own check spares."""
    limits = (edition_for(Basis(code=code, exposure=exposure)).crack_z() for exposure in EXPOSURES)
    return sorted({limit.value for limit in limits if limit})


def _bars_in_layer(edition: Edition, size: BarSize, width: float, z: float | None) -> int:
    clear_cover = _COVER + _STIRRUP
    between_outer = width - 2 * (clear_cover + max(2 * _STIRRUP, size.radius))
    count = _bars_along(between_outer, size.diameter + edition.gap_in_layer(size.diameter).value)
    if not count:
        return 0
    dc = clear_cover + size.radius
    if z and 0.6 * edition.basis.fy * (dc * 2 * dc * width / count) ** (1 / 3) > z:
        return 0
    pitch = edition.crack_pitch(clear_cover)
    return 0 if pitch and between_outer / (count - 1) > pitch.value else count


def _bars_along(between_outer: float, pitch: float) -> int:
    gaps = math.floor(between_outer / pitch + SLACK)
    return gaps + 1 if gaps > 0 else 0


def _beam_remarks(code: str) -> Iterator[Message]:
    edition = edition_for(Basis(code=code))
    yield from source_remarks(msg("Clear gap in {code}", code=code_name(code)), [edition.gap_in_layer(_STIRRUP)])
    cracks = filter(None, (edition.crack_z(), edition.crack_pitch(_COVER + _STIRRUP)))
    yield from source_remarks(msg("Crack control in {code}", code=code_name(code)), cracks)
    if not edition.crack_z():
        yield msg("{code} controls cracks by the pitch of the bars, so z is empty.", code=code_name(code))
    if code == "bridge":
        yield msg(
            "The bridge rows count the whole cover in z and apply it to fy 2800 too, as the published table does. "
            "The check of a section is less strict: it counts 5 cm of cover at most, and spares fy 2800."
        )


def column_capacity(code: str) -> Table:
    edition = edition_for(Basis(code=code, aggregate=_COLUMN_AGGREGATE))
    rows = []
    for side, size in product(_SIDES, published_sizes(6, 18)):
        needed = edition.tie_diameter(size.diameter, False).value
        tie = next(tie for tie in SIZES if tie.diameter >= needed - SLACK)
        between_outer = side - 2 * (_COVER + tie.diameter + size.radius)
        count = _bars_along(between_outer, size.diameter + edition.gap_in_column(size.diameter).value)
        rows.append((size.name, str(side), tie.name, str(count)))
    remarks = (
        msg("Bars along one face, with 4 cm of cover to the tie and aggregate of 3 cm."),
        msg("The corner bars lie tight in square corners. Real bends and laps take more room."),
        msg("0 means that fewer than two bars fit. The ratio of steel is not limited here."),
        *_column_gap_remarks(edition),
    )
    return Table(("bar", "side", "tie", "value"), tuple(rows), remarks)


def round_capacity(code: str) -> Table:
    edition = edition_for(Basis(code=code, aggregate=_COLUMN_AGGREGATE, seismic="special"))
    most_steel = edition.column_steel()[1]
    rows = []
    for splice in ("butt", "radial", "ring"):
        for diameter, size in product(_DIAMETERS, published_sizes(5, 18 if splice == "butt" else 11)):
            count = _bars_in_ring(edition, size, diameter, splice)
            if splice == "butt":
                count = min(count, math.floor(most_steel.value / 100 * math.pi * diameter**2 / 4 / size.area))
            rows.append((size.name, f"{diameter:.1f}", splice, str(count)))
    remarks = (
        msg("Bars in one ring, with 4 cm of cover to a #3 spiral and aggregate of 3 cm."),
        msg("Radial laps stand one diameter inward, and ring laps side by side. All bars lap at one level."),
        msg("Butt splices are held to {ratio}% of steel; the laps are not.", ratio=most_steel.value),
        msg("Gaps are measured straight. The published table measures along the arc, and at times has one bar more."),
        msg("A spiral column needs six bars or more."),
        *_column_gap_remarks(edition),
        *source_remarks(msg("Greatest ratio of steel"), [most_steel]),
    )
    return Table(("bar", "diameter", "splice", "value"), tuple(rows), remarks)


def _bars_in_ring(edition: Edition, size: BarSize, diameter: float, splice: str) -> int:
    db = size.diameter
    ring = diameter - 2 * (_COVER + _SPIRAL) - db - (2 * db if splice == "radial" else 0)
    pitch = db + edition.gap_in_column(db).value
    if pitch > ring:
        return 0
    half_angle = math.asin(pitch / ring) + (math.asin(db / ring) if splice == "ring" else 0)
    return math.floor(math.pi / half_angle + SLACK)


def _column_gap_remarks(edition: Edition) -> Iterator[Message]:
    return source_remarks(msg("Clear gap in {code}", code=code_name(edition.id)), [edition.gap_in_column(_STIRRUP)])
