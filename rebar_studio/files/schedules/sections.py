"""The sections that a schedule states. Beyond the model's forms, these have mixed bars and round columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from rebar_studio.errors import require
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.forms import BeamForm, ColumnForm, spread
from rebar_studio.model.notation import Bars, Ties
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, BarRing, Crosstie, RoundTie, Tie, Variation, bar_ids, perimeter_count
from rebar_studio.text import msg

Mixed = tuple[Bars, ...]  # largest first


@dataclass(frozen=True)
class ColumnSteel:
    outline: Rectangle | Circle
    cover: float
    bars: Mixed
    along: tuple[int, int]  # bars on a face; not used in a circle
    ties: Ties
    crossties: tuple[int, int] = (0, 0)
    spiral: bool = False


@dataclass(frozen=True)
class BeamSteel:
    outline: Rectangle
    cover: float
    top: tuple[Mixed, ...]  # layers, from the face inward
    bottom: tuple[Mixed, ...]
    stirrups: Ties
    side: Bars | None


def total(bars: Mixed) -> int:
    return sum(it.count for it in bars)


@lru_cache(maxsize=4096)
def column_section(steel: ColumnSteel) -> Section:
    """Without a name."""
    blank = Section(id="", name="-", member="column", outline=steel.outline, cover=steel.cover)
    if isinstance(steel.outline, Circle):
        return _round(steel, blank)
    sizes = _round_the_faces(steel.bars, *steel.along) if len(steel.bars) > 1 else [steel.bars[0].size]
    form = ColumnForm(Bars(total(steel.bars), sizes[0]), *steel.along, steel.ties, *steel.crossties)
    return _varied(form.applied_to(blank), {"bar": sizes})


@lru_cache(maxsize=4096)
def beam_section(steel: BeamSteel) -> Section:
    """Without a name or a station."""
    blank = Section(id="", name="-", member="beam", outline=steel.outline, cover=steel.cover)
    faces = [[_across(layer) for layer in layers] for layers in (steel.top, steel.bottom)]
    top, bottom = (tuple(Bars(len(sizes), sizes[0]) for sizes in layers) for layers in faces)
    rows = {f"{face}{n}": it for face, layers in zip(FACES, faces, strict=True) for n, it in enumerate(layers, 1)}
    return _varied(BeamForm(top, bottom, steel.stirrups, steel.side).applied_to(blank), rows)


def _varied(section: Section, groups: dict[str, list[str]]) -> Section:
    """Each group has the size of its first bar."""
    variations = tuple(
        Variation(f"{group}.{n}", size)
        for group, sizes in groups.items()
        for n, size in enumerate(sizes, 1)
        if size != sizes[0]
    )
    return replace(section, variations=variations) if variations else section


def _across(bars: Mixed) -> list[str]:
    """The largest bars take the corners and spread evenly. Odd counts come last, so that the layer is symmetrical."""
    sizes, free = [""] * total(bars), list(range(total(bars)))
    for it in sorted(bars, key=lambda it: it.count == 1 or (it.count % 2 == 1 and len(free) % 2 == 0)):
        for place in [free[n] for n in spread(it.count, len(free))]:
            sizes[place] = it.size
            free.remove(place)
    return sizes


def _round_the_faces(bars: Mixed, along_x: int, along_y: int) -> list[str]:
    """The largest size that has four bars takes the corners. The others lie in opposite pairs."""
    count = perimeter_count(along_x, along_y)
    problem = msg("Mixed sizes must come to just the {count} bars that the faces hold", count=count)
    require(total(bars) == count, problem)
    corner = next((it for it in bars if it.count >= 4), None)
    even = all(it.count % 2 == 0 for it in bars)
    require(corner and even, msg("Mixed sizes need four bars of one size for the corners, and an even count of each"))
    half = _evenly([Bars(it.count // 2 - 2 * (it is corner), it.size) for it in bars], 0.5)
    for place in (0, along_x - 1):
        half.insert(place, corner.size if corner else "")
    return half * 2


def _evenly(bars: Sequence[Bars], start: float) -> list[str]:
    free = list(range(sum(it.count for it in bars)))
    sizes = [""] * len(free)
    for it in bars:
        for place in [free[int((n + start) * len(free) / it.count)] for n in range(it.count)]:
            sizes[place] = it.size
            free.remove(place)
    return sizes


def _round(steel: ColumnSteel, blank: Section) -> Section:
    require(steel.ties.count == 1, msg("A column has one hoop in a set; give the other legs as crossties"))
    sizes = _evenly(steel.bars, 0)
    ring = BarRing("bar", sizes[0], len(sizes))
    ids, size = bar_ids(ring), steel.ties.size
    hoop = RoundTie("hoop", size, tuple(ids), "spiral" if steel.spiral else "circular-hoop")
    ties: tuple[Tie, ...] = (
        hoop,
        *_chords(ids, size, "x", steel.crossties[0]),
        *_chords(ids, size, "y", steel.crossties[1]),
    )
    section = replace(blank, bars=(ring,), ties=ties, spacing=steel.ties.spacing, mid_spacing=steel.ties.mid_spacing)
    return _varied(section, {"bar": sizes})


def _chords(ids: list[str], size: str, axis: str, count: int) -> Iterator[Crosstie]:
    """Each joins two bars that mirror each other. The first bar of a ring lies on the x axis."""
    n = len(ids)
    if axis == "y":
        pairs = [(k, n - k) for k in range(1, (n + 1) // 2)]
    else:
        pairs = [(n // 2 - k, k) for k in range(-n, n) if 4 * abs(k) < n and n % 2 == 0]
    problem = msg("A ring of {bars} bars has room for {most} crossties this way", bars=n, most=len(pairs))
    require(count <= len(pairs), problem)
    for number, place in enumerate(spread(count + 2, len(pairs) + 2)[1:-1], 1):
        first, second = pairs[place - 1]
        yield Crosstie(
            f"tie-{axis}{number}", size, (ids[first], ids[second]), Crosstie.hooks if number % 2 else (90, 135)
        )


@lru_cache(maxsize=4096)
def require_room(steel: ColumnSteel | BeamSteel) -> None:
    """Refuses steel that the concrete cannot hold. The spacing has no part in that, and often differs."""
    if isinstance(steel, ColumnSteel):
        _require_room(replace(steel, ties=Ties(steel.ties.size, 10.0)))
    else:
        _require_room(replace(steel, stirrups=replace(steel.stirrups, spacing=10.0)))


@lru_cache(maxsize=4096)
def _require_room(steel: ColumnSteel | BeamSteel) -> None:
    lay_out(column_section(steel) if isinstance(steel, ColumnSteel) else beam_section(steel))
