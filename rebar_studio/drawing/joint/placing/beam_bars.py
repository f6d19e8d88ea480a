"""Tables of where each beam bar ends in a joint, and of the side bars that have left their places."""

import math
from collections.abc import Iterator, Sequence

from rebar_studio.drawing.joint.placing.places import nearest_side
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Row, Table
from rebar_studio.geometry.clearances import Bundle, layers, stagger
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of
from rebar_studio.model.joint import SIDES
from rebar_studio.model.outlines import web_extent
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import number, tr

_ACROSS = 8  # bars in a row of the table
_UNSEEN = 0.05  # cm; less is lost in rounding


def beam_ends(cage: Cage, scale: Scale) -> Table:
    rows = [row for placed in cage.beams for face in FACES for row in _layer_rows(cage, placed, face, scale)]
    bars = [bar for placed in cage.beams for bar in placed.layout.bars if bar.role != "side"]
    remarks = [
        tr("Bars are counted from south to north in east and west beams, and from west to east in the others."),
        tr("Each length is from the column's face, where the bar enters, to the outside of its hook or head."),
    ]
    if any("°" in text for row in rows for text in row[2:]):
        remarks.append(tr("Top hooks point down and bottom hooks up. An angle leans the tip of the tail that way."))
    if any(bar.bundled_with for bar in bars):
        remarks.append(tr("A bundle has a line for each bar: the outer ones first, and then in the same order."))
    return Table(tr("Beam bars in the joint"), (tr("Beam"), tr("Layer"), *_numbers(rows)), rows, remarks)


def _layer_rows(cage: Cage, placed: PlacedBeam, face: Face, scale: Scale) -> Iterator[Row]:
    """The views dimension only the outer layer's lanes, so one that is out of line with it gets its own here."""
    stack, beam = layers(placed.layout, face), placed.beam
    for n, layer in enumerate(stack, 1):
        name = tr("Top, layer {n}", n=n) if face == "top" else tr("Bottom, layer {n}", n=n)
        if any(bar.id not in placed.through for bundle in layer for bar in bundle.bars):
            yield from _rows(placed, name, [_bundle_text(cage, placed, bundle, face, scale) for bundle in layer])
        if any(stagger(stack[0], bundle).value > _UNSEEN for bundle in layer):
            edge = web_extent(beam.section.outline)[0]
            name = tr("{layer}: from the beam's {side} face", layer=name, side=SIDES["west" if beam.axis else "south"])
            yield from _rows(placed, name, [scale.length(bundle.first.at.real - edge) for bundle in layer])


def _bundle_text(cage: Cage, placed: PlacedBeam, bundle: Bundle, face: Face, scale: Scale) -> str:
    bars = sorted(bundle.bars, key=lambda bar: (round(-UP[face] * bar.at.imag, 1), bar.at.real))
    texts = [_end_text(cage, placed, bar, face, scale) for bar in bars]
    return texts[0] if len(texts) == 1 else "\n".join(texts)  # alone, it can part its two languages


def _end_text(cage: Cage, placed: PlacedBeam, own: PlacedBar, face: Face, scale: Scale) -> str:
    if own.id in placed.through:
        return tr("through")
    bar, length = cage.bar_by_id[own.id], scale.length(_embedded(cage, placed, own))
    if bar.head:
        return tr("{length} head", length=length)
    if not bar.path.bends:
        return tr("{length} straight", length=length)
    x, y, z = bar.frame[2]
    angle = number(math.degrees(math.atan2(math.hypot(x, y), -UP[face] * z)), 1)
    if angle in ("0", "180"):
        return length if angle == "0" else f"{length} (180°)"
    return tr("{length} ({angle}° {side})", length=length, angle=angle, side=SIDES[nearest_side(complex(x, y))])


def _embedded(cage: Cage, placed: PlacedBeam, bar: PlacedBar) -> float:
    beam = placed.beam
    face = cage.members.reach(beam.axis, beam.sign, (bar.at + beam.centre).real)
    return face - beam.sign * end_of(cage.bar_by_id[bar.id])


def side_bars(cage: Cage, scale: Scale) -> Table:
    rows = [row for placed in cage.beams for row in _side_rows(cage, placed, scale)]
    remarks = [tr("From the top down: each bar's centre below the top of its beam / in from that face of the beam.")]
    if any(text.count("/") > 1 for row in rows for text in row[2:]):
        remarks.append(tr("A third figure is its length inside the column."))
    return Table(tr("Side bars that are moved"), (tr("Beam"), tr("Side face"), *_numbers(rows)), rows, remarks)


def _side_rows(cage: Cage, placed: PlacedBeam, scale: Scale) -> Iterator[Row]:
    """A face on which any bar lies otherwise than in the beam's own section."""
    beam, web = placed.beam, web_extent(placed.beam.section.outline)
    usual = scale.length(cage.members.joint.side_bar_embedment)
    for way, edge in zip((-1, 1), web, strict=True):
        bars, scheduled = (_on_side(it.bars, sum(web) / 2, way) for it in (placed.layout, lay_out(beam.section)))
        lengths = [scale.length(_embedded(cage, placed, bar)) for bar in bars]
        moved = any(min((abs(bar.at - it.at) for it in scheduled), default=math.inf) > _UNSEEN for bar in bars)
        if moved or set(lengths) - {usual}:
            places = ((beam.top - (bar.at + beam.centre).imag, way * (edge - bar.at.real)) for bar in bars)
            texts = [
                " / ".join([*map(scale.length, place), *[length] * (length != usual)])
                for place, length in zip(places, lengths, strict=True)
            ]
            yield from _rows(placed, str(SIDES[nearest_side(way * (1 if beam.axis else 1j))]), texts)


def _on_side(bars: Sequence[PlacedBar], middle: float, way: int) -> list[PlacedBar]:
    own = (bar for bar in bars if bar.role == "side" and (bar.at.real > middle) == (way > 0))
    return sorted(own, key=lambda bar: -bar.at.imag)


def _rows(placed: PlacedBeam, name: str, texts: Sequence[str]) -> Iterator[Row]:
    beam = str(SIDES[placed.beam.side])
    for start in range(0, len(texts), _ACROSS):
        own = tr("{name}, from bar {n}", name=name, n=start + 1) if start else name
        yield (beam, own, *texts[start : start + _ACROSS])


def _numbers(rows: Sequence[Row]) -> list[str]:
    return [str(n) for n in range(1, max(map(len, rows), default=0) - 1)]
