"""What a schedule says beneath a section."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rebar_studio.drawing.annotating.labels import bundle_labels, count_label, set_label, side_faces, size_label
from rebar_studio.drawing.joint.placing.places import on_faces
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.clearances import layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.bars import bar_size
from rebar_studio.model.demands import SPLICE_KINDS, SPLICED_BARS, Splice
from rebar_studio.model.materials import COATINGS, CONCRETES, EXPOSURES, SEISMIC_LEVELS, Basis
from rebar_studio.model.notation import bars_text
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, cap_ties
from rebar_studio.text import Message, msg, number, tr, versions_of


@dataclass(frozen=True)
class Row:
    rank: float  # from the top down
    heading: Message
    height: float = NOTE  # of its lettering, in mm


Said = tuple[Row, tuple[str, ...]]  # each text begins a line

_SIZE, _MAIN, _SIDE = Row(0, msg("Section size")), Row(1, msg("Main bars")), Row(100, msg("Side bars"))
_ON_FACE = Row(1.5, msg("Places on a face"))
_STIRRUPS = Row(101, msg("Stirrups")), Row(102, msg("Crossties"))
_AT_ENDS = Row(103, msg("End hoops")), Row(104, msg("End crossties"))
_BETWEEN = Row(105, msg("Mid hoops")), Row(106, msg("Mid crossties"))
_END_LENGTH, _SPLICE = Row(107, msg("Confined ends")), Row(108, msg("Splice"))
_COVER, _MATERIALS = Row(109, msg("Cover")), Row(110, msg("Materials"))
_FACING = {-1j: msg("bottom face"), 1: msg("right face"), 1j: msg("top face"), -1: msg("left face")}
_COMPASS = {-1j: msg("south face"), 1: msg("east face"), 1j: msg("north face"), -1: msg("west face")}


def steel_rows(layout: Layout, usual_cover: float, scale: Scale) -> Iterator[Said]:
    section = layout.section
    if section.member == "column":
        yield _MAIN, _bars(layout.bars, scale)
    else:
        yield from _beam_bars(layout, scale)
    ends = _AT_ENDS if section.member == "column" else _STIRRUPS
    yield from zip(ends, _ties(layout, None, section.spacing, scale), strict=True)
    if section.member == "column" or section.mid_spacing or section.mid_tie_size:
        between = _ties(layout, section.mid_tie_size, section.mid_spacing or section.spacing, scale)
        yield from zip(_BETWEEN, between, strict=True)
    if set(section.covers) != {usual_cover}:
        yield _COVER, tuple(_covers(layout, scale))


def given_rows(section: Section, basis: Basis, scale: Scale) -> Iterator[Said]:
    """Those that need no layout."""
    yield _SIZE, tuple(versions_of(size_label(section, scale)))
    if section.end_length:
        yield _END_LENGTH, (scale.length(section.end_length),)
    if section.splice:
        yield _SPLICE, tuple(_splice(section.splice, section.member, scale))
    yield _MATERIALS, tuple(_materials(basis.with_materials(section.materials), basis, scale))


def _bars(bars: Sequence[PlacedBar], scale: Scale) -> tuple[str, ...]:
    laps = scale.bars(bars_text(bar.size for bar in bars if bar.lap))
    texts = scale.bars(count_label(bars)), *bundle_labels(bars), laps and tr("Lap partners {bars}", bars=laps)
    return tuple(filter(None, texts))


def face_row(layout: Layout) -> Said:
    """Of a column, along X and along Y, corners included. Empty unless opposite faces are alike."""
    faces = (
        on_faces(layout.bars)
        if isinstance(layout.section.outline, Rectangle) and layout.section.member == "column"
        else {}
    )
    counts = {side: len(names) for side, names in faces.items()}
    alike = counts and (counts["north"], counts["east"]) == (counts["south"], counts["west"])
    return _ON_FACE, (f"X {counts['north']}, Y {counts['east']}",) if alike else ()


def _beam_bars(layout: Layout, scale: Scale) -> Iterator[Said]:
    """The layers stand in the order in which they lie."""
    for face in FACES:
        for n, layer in enumerate(layers(layout, face), 1):
            top, bottom = Row(2 - 1 / n, msg("Top, layer {n}", n=n)), Row(2 + 1 / n, msg("Bottom, layer {n}", n=n))
            yield top if face == "top" else bottom, _bars([bar for it in layer for bar in it.bars], scale)
    left, right = (_bars(bars, scale) for bars in side_faces(layout))
    sides = [bar for bar in layout.bars if bar.role == "side"]
    yield _SIDE, (f"{left[0]} E.F.", *left[1:]) if left and left == right else _bars(sides, scale)


def _ties(layout: Layout, size: str | None, spacing: float, scale: Scale) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The hoops or stirrups, and the crossties of one set. `size` replaces their own."""
    caps = {cap.id for cap in cap_ties([it.tie for it in layout.ties])}
    hoops, crossties = Counter[tuple[str, str]](), dict[str, list[str]]()
    for tie in layout.ties:
        if tie.tie.kind == "crosstie" and tie.id not in caps:
            way = _direction(tie) if layout.section.member == "column" else ""
            crossties.setdefault(way, []).append(size or tie.size.name)
        else:
            hoops[tie.tie.kind, bar_size(size or tie.size.name).name] += 1
    spaced = (_named(kind, n, scale.bars(f"{name}@{scale.length(spacing)}")) for (kind, name), n in hoops.items())
    ways = [f"{way} {bars_text(map(bar_size, crossties[way]))}".strip() for way in ("X", "Y", "") if way in crossties]
    unspaced = f" @{scale.length(spacing)}" * (not hoops)
    rings = [frozenset(tie.tie.bars) for tie in layout.ties if tie.tie.kind == "hoop"]
    hidden = [tr("(round the same bars)")] * (len(set(rings)) < len(rings))
    return (*spaced, *hidden), (scale.bars(", ".join(ways)) + unspaced,) if ways else ()


def _named(kind: str, count: int, steel: str) -> str:
    ties = set_label(count, steel)
    names = {
        "crosstie": msg("Cap tie {ties}", ties=ties),
        "spiral": msg("Spiral {ties}", ties=ties),
        "u-stirrup": msg("U stirrups {ties}", ties=ties),
    }
    return str(names.get(kind, ties))


def _direction(tie: PlacedTie) -> str:
    """Empty for one that slants."""
    leg = max(tie.legs, key=lambda it: it.length, default=None)
    way = (leg.end - leg.start) / leg.length if leg else 0j
    return "X" if abs(way.real) > 0.95 else "Y" if abs(way.imag) > 0.95 else ""


def _splice(splice: Splice, member: str, scale: Scale) -> Iterator[str]:
    yield str(SPLICE_KINDS[splice.kind])
    if splice.kind == "none":
        return
    yield tr("{share}% of {bars} at one place", share=splice.share, bars=SPLICED_BARS[splice.bars])
    if splice.start is not None:
        start = scale.length(splice.start)
        above, beyond = msg("{start} above the floor", start=start), msg("{start} from the support", start=start)
        yield str(above if member == "column" else beyond)
    if splice.kind == "lap" and splice.length:
        yield tr("lap length {length}", length=scale.length(splice.length))
    if splice.stagger and splice.share < 100:
        yield tr("staggered {length}", length=scale.length(splice.stagger))
    if splice.spacing:
        yield tr("ties along it @{length}", length=scale.length(splice.spacing))
    if splice.other_size:
        yield tr("joined to {size}", size=scale.bars(bar_size(splice.other_size).name))


def _covers(layout: Layout, scale: Scale) -> Iterator[str]:
    """A face is named by the way that it looks."""
    section, normals = layout.section, layout.shape.normals
    names = _COMPASS if section.member == "column" else _FACING
    if len(section.face_covers) < len(layout.shape.faces):
        yield scale.length(section.cover)
    for it in sorted(section.face_covers, key=lambda it: it.face):
        cover = scale.length(it.cover)
        way = min(names, key=lambda way: abs(way - normals[it.face])) if normals else None
        yield tr("{parts} {text}", parts=names[way], text=cover) if way else cover


def _materials(own: Basis, basis: Basis, scale: Scale) -> Iterator[str]:
    """Where they differ from the project's."""
    texts = {
        "fc": f"f'c {number(own.fc)}",
        "fy": f"fy {number(own.fy)}",
        "fyt": f"fyt {number(own.fyt)}",
        "aggregate": msg("aggregate {size}", size=scale.length(own.aggregate)),
        "concrete": CONCRETES[own.concrete],
        "coating": COATINGS[own.coating],
        "exposure": EXPOSURES[own.exposure],
        "seismic": SEISMIC_LEVELS[own.seismic],
    }
    return (str(text) for name, text in texts.items() if getattr(own, name) != getattr(basis, name))
