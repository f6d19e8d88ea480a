"""What a schedule would say of a section or a joint. Steel that was only moved by hand still has the same figures."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from rebar_studio.editing.section.draft import draft_of
from rebar_studio.files.schedules.tables.meanings import MEANINGS
from rebar_studio.geometry.clearances import layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.joint import ANCHORAGES, AXIS, LEVELS, Joint
from rebar_studio.model.notation import Ties, bars_text
from rebar_studio.model.outlines import Circle, breadth, extent, web_extent
from rebar_studio.model.project import Beam
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES, Crosstie, Perimeter, cap_ties
from rebar_studio.text import Message, msg, number

Figures = Mapping[str, Message | str]
NOTHING = "-"
TITLES = {
    **MEANINGS["joint"],
    "size": msg("Size (cm)"),
    "bars": msg("Main bars"),
    "faces": msg("On a face, X / Y"),
    "top": msg("Top bars"),
    "bottom": msg("Bottom bars"),
    "side": msg("Side bars"),
    "ties": msg("Hoops at the ends"),
    "mid_ties": msg("Hoops between the ends"),
    "stirrups": msg("Stirrups"),
    "crossties": msg("Crossties, X / Y"),
    "cover": msg("Cover (cm)"),
    "height": msg("Storey height (cm)"),
    "span": msg("Span (cm)"),
    "support_width": msg("Support width (cm)"),
    "ew_offset": msg("E-W beams, to the north (cm)"),
    "ns_offset": msg("N-S beams, to the east (cm)"),
}
OFFSETS = ("ew_offset", "ns_offset")  # by axis


def length_text(value: float | None) -> str:
    return NOTHING if value is None else number(value, 6)


def beam_figures(beam: Beam) -> Figures:
    return {"span": length_text(beam.span), "support_width": length_text(beam.support_width)}


def section_figures(section: Section) -> Figures:
    return _figures(section.anonymous())


@lru_cache(maxsize=4096)
def _figures(section: Section) -> Figures:
    unmoved = tuple(replace(it, shift=(0.0, 0.0)) for it in section.variations)
    layout = draft_of(replace(section, variations=unmoved, ties=(), tie_size=_tie_size(section))).layout
    cover = length_text(section.cover)
    if section.member == "beam":
        return {"size": _size(section), **_beam(section, layout), "cover": cover}
    return {"size": _size(section), **_column(section, layout), "cover": cover, "height": length_text(section.height)}


def _tie_size(section: Section) -> str | None:
    return section.ties[0].size if section.ties else section.tie_size


def _size(section: Section) -> str:
    outline = section.outline
    if isinstance(outline, Circle):
        return f"Φ{length_text(outline.diameter)}"
    left, right = web_extent(outline) if section.member == "beam" else extent(outline, 0)
    return f"{length_text(right - left)}×{length_text(breadth(outline, 1))}"


def _bars(bars: Iterable[PlacedBar]) -> str:
    return bars_text(bar.size for bar in bars if not bar.lap) or NOTHING


def _ties(section: Section, count: int = 1) -> str:
    """Every size that the set has, so that one odd tie shows."""
    sizes = "/".join(sorted({tie.size for tie in section.ties}))
    return str(Ties(sizes, section.spacing, count)) if sizes else NOTHING


def _beam(section: Section, layout: Layout) -> Figures:
    stacks = {
        face: " / ".join(_bars(bar for bundle in layer for bar in bundle.bars) for layer in layers(layout, face))
        for face in FACES
    }
    side = _bars(bar for bar in layout.bars if bar.role not in FACES)
    stirrups = _ties(section, sum(not isinstance(tie, Crosstie) for tie in section.ties))
    legs = sum(isinstance(tie, Crosstie) for tie in section.ties) - len(cap_ties(section.ties))
    return {
        **{face: stack or NOTHING for face, stack in stacks.items()},
        "side": side if side == NOTHING else msg("{bars} in all", bars=side),
        "stirrups": msg("{ties} and crossties: {count}", ties=stirrups, count=legs) if legs else stirrups,
    }


def _column(section: Section, layout: Layout) -> Figures:
    ties, spiral = _ties(section), any(tie.kind == "spiral" for tie in section.ties)
    size = section.mid_tie_size or _tie_size(section)
    return {
        "bars": _bars(layout.bars),
        "faces": _faces(section, layout),
        "ties": msg("{ties} spiral", ties=ties) if spiral else ties,
        "mid_ties": str(Ties(size, section.mid_spacing or section.spacing)) if size else NOTHING,
        "crossties": _crossties(section, layout),
    }


def _faces(section: Section, layout: Layout) -> str:
    """Of loose bars, the four nearest the corners count for both their faces, and any other for the nearest."""
    if isinstance(section.outline, Circle) or not layout.bars:
        return NOTHING
    if len(section.bars) == 1 and isinstance(group := section.bars[0], Perimeter):
        return f"{group.along_x} / {group.along_y}"
    (left, right), (low, high) = extent(section.outline, 0), extent(section.outline, 1)
    places = [bar.at for bar in layout.bars if not bar.bundled_with and not bar.lap]
    corners = [complex(x, y) for x in (left, right) for y in (low, high)]
    cornered = {min(places, key=lambda at: abs(at - corner)) for corner in corners}
    others = [at for at in places if at not in cornered]
    along_x = sum(min(at.imag - low, high - at.imag) < min(at.real - left, right - at.real) for at in others)
    return f"{number(2 + along_x / 2)} / {number(2 + (len(others) - along_x) / 2)}"


def _crossties(section: Section, layout: Layout) -> str:
    bars = layout.bar_by_id
    held = [tie.bars for tie in section.ties if isinstance(tie, Crosstie) and bars.keys() >= set(tie.bars)]
    legs = (bars[first].at - bars[second].at for first, second in held)
    along_x = Counter(abs(leg.real) > abs(leg.imag) for leg in legs)
    return f"{along_x[True]} / {along_x[False]}"


def joint_figures(joint: Joint, sections: Mapping[str, Section]) -> Figures:
    """In the order of a joint list. It has one offset each way: the east or north beam's, where there is one."""
    members = {"column_below": joint.column_below, "column_above": joint.column_above}
    members |= {side: joint.beams[side].section if side in joint.beams else None for side in AXIS}
    return {
        "mark": joint.mark,
        "level": LEVELS[joint.level],
        **{key: sections[name].name if name else NOTHING for key, name in members.items()},
        **{key: length_text(listed_offset(joint, axis)) for axis, key in enumerate(OFFSETS)},
        "anchorage": ANCHORAGES[joint.anchorage],
    }


def listed_offset(joint: Joint, axis: int) -> float:
    return next((framing.offset for side, framing in joint.beams.items() if AXIS[side] == axis), 0.0)
