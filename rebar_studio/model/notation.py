"""Steel as the trade writes it: `8-#8`, `2#4@15`, `1#4EF`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from rebar_studio.errors import InputError, require, require_range
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.demands import require_spacing
from rebar_studio.records import frozen
from rebar_studio.text import msg, number

Unit = Literal["cm", "mm", "m"]
CM_PER: dict[str, float] = {"cm": 1, "mm": 0.1, "m": 100}
_SIZE = r"([#D]\d{1,2})"
_SPACING = r"(\d{1,4}(?:\.\d{1,6})?)(CM|MM)?"
_BARS = re.compile(rf"(\d{{1,6}})[支根]?[-X×*]?{_SIZE}")
_SIZE_FIRST = re.compile(rf"{_SIZE}(?:[X×*](\d{{1,6}})[支根]?|[- (](\d{{1,6}})[支根]\)?)")
_EACH_FACE = r"\(?(?:E[./]?F\.?|EACHFACE|[每單][側邊面])\)?"
_SIDE_BARS = re.compile(rf"{_BARS.pattern}{_EACH_FACE}|{_EACH_FACE}{_BARS.pattern}")
_TIES = re.compile(rf"(?:(\d{{1,4}})(-?))?{_SIZE}-?@{_SPACING}(?:[-~/]@?{_SPACING}(?:[-~/]@?\4)?)?(?:C/C|O\.?C\.?)?")
_LEGS = re.compile(r"\(?(?:(\d{1,2})-?(?:肢箍?|LEGS?)|([單雙])箍)\)?")
_UNIT_WORDS = {"公分": "CM", "厘米": "CM", "公釐": "MM", "公厘": "MM", "毫米": "MM", "公尺": "M"}
_PHI = "[ΦØ⌀∅ФΨ]"
MOST_STIRRUPS = 6


@frozen
class Bars:
    count: int
    size: str

    def __str__(self) -> str:
        return f"{self.count}-{self.size}"


@frozen
class Ties:
    size: str
    spacing: float
    count: int = 1  # closed ties in one set
    mid_spacing: float | None = None

    def __str__(self) -> str:
        between = "" if self.mid_spacing is None else f"-{number(self.mid_spacing, 6)}"
        return f"{self.count if self.count > 1 else ''}{self.size}@{number(self.spacing, 6)}{between}"


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """Upper case and half width, with one kind of dash, units in letters, and spaces only between two digits."""
    text = re.sub("[‐‑‒–—−]", "-", unicodedata.normalize("NFKC", text).upper())
    text = re.sub(r"(?<!\d) | (?!\d)", "", " ".join(text.split()))
    return re.sub("|".join(_UNIT_WORDS), lambda word: _UNIT_WORDS[word[0]], text)


@lru_cache(maxsize=8192)
def plain_steel(text: str) -> str:
    """And with `25φ` and `φ25` as `D25`, and `8#` and `8號` as `#8`."""
    text = re.sub(rf"(?<![\d.#D])(\d\d?)(?:MM)?{_PHI}(?!\d)", r"D\1", plain(text))
    text = re.sub(r"(?<![\d.#D])(\d\d?)[#號](?=$|[-+@X×*(/E每])", r"#\1", text)
    return re.sub(rf" (?=[#D])|({_PHI})(?=\d)", lambda found: "D" if found[1] else "", text)


def is_blank(text: str) -> bool:
    return plain(text) in ("", "0", "-")


def parse_number(text: str) -> float:
    match = re.fullmatch(r"([+-]?(?:\d{1,9}(?:\.\d{0,30})?|\.\d{1,30}))(?:CM)?", plain(text))
    if not match:
        raise InputError(msg('"{text}" is not a number', text=text) if text.strip() else msg("A number is needed"))
    return float(match[1])


def parse_count(text: str) -> int:
    value = 0.0 if plain(text) == "-" else parse_number(text)
    require(value.is_integer() and value >= 0, msg('"{text}" is not a whole number, 0 or more', text=text))
    return int(value)


def parse_bars(text: str) -> Bars:
    if match := _BARS.fullmatch(plain_steel(text)):
        return _bars(match[1], match[2])
    if match := _SIZE_FIRST.fullmatch(plain_steel(text)):
        return _bars(match[2] or match[3], match[1])
    raise InputError(msg('"{text}" is not a count and a size, such as 8-#8 or 8-D25', text=text))


def parse_mixed_bars(text: str) -> tuple[Bars, ...]:
    """`4-#8+2-#7`, one entry for each size, largest first."""
    parts, counts = re.split("[+＋&、]", text), Counter[str]()
    for bars in map(parse_bars, parts if all(map(str.strip, parts)) else [text]):
        counts[bars.size] += bars.count
    require_range(msg("The total number of bars"), counts.total(), 1, 400)
    return tuple(Bars(counts[size], size) for size in sorted(counts, key=lambda size: -bar_size(size).diameter))


def parse_side_bars(text: str) -> Bars:
    """The count is for each face, and the text must say so."""
    match = _SIDE_BARS.fullmatch(plain_steel(text))
    if not match:
        raise InputError(msg('"{text}" is not side bars on each face, such as 2#4EF', text=text))
    return _bars(match[1] or match[3], match[2] or match[4])


def parse_each_face(text: str) -> Bars:
    """Side bars that are known to be for each face, whether or not the text says so."""
    return parse_side_bars(text) if _SIDE_BARS.fullmatch(plain_steel(text)) else parse_bars(text)


def parse_ties(text: str, unit: Unit = "cm") -> Ties:
    """`unit` is that of spacings that name none."""
    legs = _LEGS.search(plain_steel(text))
    match = _TIES.fullmatch(_LEGS.sub(" ", plain_steel(text), count=1).strip())
    if not match:
        raise InputError(msg('"{text}" is not a size and a spacing, such as #4@10 or 2#4@15', text=text))
    lead, dash, size, spacing, first_unit, between, last_unit = match.groups()
    count = int(lead or 1)
    if dash and count > MOST_STIRRUPS:
        count = 1  # 19-#4@10 counts the stirrups along the beam
    if legs:
        sets = stirrups_for(int(legs[1])) if legs[1] else "單雙".index(legs[2]) + 1
        require(count in (1, sets), msg('"{text}" gives two different numbers of stirrups', text=text))
        count = sets
    elif dash and count > 1:
        problem = msg(
            '"{text}" is ambiguous: write {set} for {count} stirrups in each set, or {single} for one',
            text=text,
            set=f"{count}{size}@{spacing}",
            count=count,
            single=f"{size}@{spacing}",
        )
        raise InputError(problem)
    require_range(msg("The number of stirrups in a set"), count, 1, MOST_STIRRUPS)
    at_ends = _spacing(spacing, first_unit or last_unit or unit)
    mid_spacing = _spacing(between, last_unit or first_unit or unit) if between else None
    return Ties(bar_size(size).name, at_ends, count, mid_spacing)


def stirrups_for(legs: int) -> int:
    is_whole = legs % 2 == 0 and 1 <= legs // 2 <= MOST_STIRRUPS
    require(is_whole, msg("Closed stirrups give 2, 4 and up to 12 legs, not {count}", count=legs))
    return legs // 2


def _spacing(figures: str, unit: str) -> float:
    spacing = round(float(figures) * CM_PER[unit.lower()], 9)
    require_spacing(spacing)
    return spacing


def bars_text(sizes: Iterable[BarSize]) -> str:
    """`4-#10+2-#8`, largest first."""
    counts = sorted(Counter(sizes).items(), key=lambda item: -item[0].diameter)
    return "+".join(f"{count}-{size.name}" for size, count in counts)


def _bars(count: str, size: str) -> Bars:
    require_range(msg("The total number of bars"), int(count), 1, 400)
    return Bars(int(count), bar_size(size).name)
