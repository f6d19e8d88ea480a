"""What the text near a section says of it."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rebar_studio.drawing.box import Box
from rebar_studio.files.dxf_in.tracing import Label
from rebar_studio.geometry.paths import Floats, Points
from rebar_studio.model import limits
from rebar_studio.model.bars import SIZES, BarSize

_SIZES = {name: size for size in SIZES for name in (size.name, size.cns)}
_SIZE, _NUMBER = r"([#D]\d{1,2})(?!\d)", r"(\d{1,4}(?:\.\d{1,3})?)"
_BARS = re.compile(rf"(?<![\d.#A-Z@])(\d{{1,3}}) ?[支根]? ?[-X×*]? ?{_SIZE}(?! ?-?@)")
_TIES = re.compile(rf"{_SIZE} ?-?@ ?{_NUMBER} ?(CM|MM)?(?:[-~/]@?{_NUMBER} ?(CM|MM)?)?")
_SIDES = re.compile(rf"(?<![\d.#]){_NUMBER} ?(?:CM|MM)? ?[X×*] ?{_NUMBER}")
_MARK = re.compile(r"(?<![A-Z#@\d])[A-CE-Z][A-Z]{0,2}-?\d")
_EF = r"(?<![A-Z])E[./]?F(?![A-Z])"  # and not the middle of LEFT
_ROLES = {"top": "TOP|上層|頂", "bottom": "BOT|下層|底", "side": f"SIDE|腰|{_EF}"}
_EACH_FACE = f"{_EF}|EACH|[每單][側邊面]"
_LONGEST = 70  # characters; a longer text is a note, which may speak of anything


@dataclass(frozen=True)
class BarCallout:
    label: Label
    count: int
    size: BarSize
    role: str | None


@dataclass(frozen=True)
class TieCallout:
    text: str
    size: BarSize
    spacing: float
    mid_spacing: float | None
    kind: Literal["tie", "crosstie", "middle", "spiral"]


def distance(box: Box, points: Points) -> Floats:
    off, half = points - box.centre, box.size / 2
    return np.asarray(np.hypot((abs(off.real) - half.real).clip(0), (abs(off.imag) - half.imag).clip(0)))


def within_reach(labels: Sequence[Label], box: Box, others: Iterable[Box] = ()) -> list[Label]:
    """Those near this section, and no nearer to another. The nearest comes first."""
    middles = np.array([label.middle for label in labels], dtype=complex)
    apart = distance(box, middles)
    near = apart < np.maximum(1.2 * max(box.size.real, box.size.imag), [20 * label.height for label in labels])
    for other in others:
        near[near] = apart[near] <= distance(other, middles[near])
    return [labels[n] for n in np.argsort(apart, kind="stable") if near[n]]


def plain(label: Label) -> str:
    text = re.sub("[‐‑‒–—−]", "-", unicodedata.normalize("NFKC", label.text).upper())
    return "" if len(text) > _LONGEST or text.startswith("[") else text


def title_among(labels: Sequence[Label], box: Box) -> str:
    """The largest text that is no callout. Of those that are alike, one that looks like a member's mark."""
    titles = [
        label
        for label in within_reach(labels, box)
        if re.search(r"\w", text := plain(label)) and not (_BARS.search(text) or _TIES.search(text))
        if _MARK.search(text) or not re.search(r"\d|筋|中央|[左右]端|MIDSPAN|(?:LEFT|RIGHT) END", text)
    ]
    best = max(titles, key=lambda it: it.height * (1.5 if _MARK.search(plain(it)) else 1), default=None)
    return best.text[: limits.NAME].strip() if best else ""


def bar_callouts(labels: Iterable[Label]) -> list[BarCallout]:
    """One in two languages counts once."""
    found = []
    for label in labels:
        text = plain(label)
        role = next((role for role, words in _ROLES.items() if re.search(words, text)), None)
        faces = 2 if re.search(_EACH_FACE, text) else 1
        of_ties = "@" not in text and re.search("繫|箍|TIE|HOOP|STIRRUP", text)
        if not (of_ties or re.search("LAP|搭接", text)):
            counts = dict.fromkeys(_BARS.findall(text))
            found += [BarCallout(label, int(n) * faces, _SIZES[size], role) for n, size in counts if size in _SIZES]
    return found


def tie_callouts(labels: Iterable[Label]) -> list[TieCallout]:
    found = []
    for text in map(plain, labels):
        for match in _TIES.finditer(text):
            size, first, first_unit, second, unit = match.groups()
            spacing, between = _spacing(first, first_unit or unit), _spacing(second or "0", unit or first_unit)
            if size in _SIZES and spacing:
                found.append(TieCallout(match[0].strip(), _SIZES[size], spacing, between, _kind(text)))
    return found


def _kind(text: str) -> Literal["tie", "crosstie", "middle", "spiral"]:
    if re.search("BETWEEN|MID|中央|中間|之間|非圍束", text):
        return "middle"
    if re.search("SPIRAL|螺", text):
        return "spiral"
    return "crosstie" if re.search("CROSS|CAP|繫|帽", text) else "tie"


def _spacing(figures: str, unit: str | None) -> float | None:
    """Offices write cm on drawings in mm, and the reverse. No ties are 50 cm apart, or 49 mm."""
    spacing = float(figures) / (10 if unit == "MM" or (not unit and float(figures) >= 50) else 1)
    return spacing if 3 <= spacing <= 60 else None


def stated_sides(labels: Iterable[Label]) -> tuple[str, float, float] | None:
    """The nearest text such as `50x70`, and its numbers."""
    for text in map(plain, labels):
        if (match := _SIDES.search(text)) and min(float(match[1]), float(match[2])) >= 15:
            return match[0], float(match[1]), float(match[2])
    return None


def stated_member(labels: Iterable[Label]) -> Literal["column", "beam"] | None:
    text = "\n".join(map(plain, labels))
    beam = re.search(r"梁|樑|BEAM|GIRDER|STIRRUP|上層筋|下層筋|腰筋|(?<![A-Z])(?:TOP|BOT)", text)
    column = re.search("柱|COLUMN|MAIN BARS|HOOP|外箍", text)
    return None if bool(beam) == bool(column) else "beam" if beam else "column"
