"""Lengths, points and amounts of steel as they are typed, in the units on show."""

import cmath
import math
import re
from dataclasses import replace

from rebar_studio.drawing.scale import PER_CM
from rebar_studio.editing.section.bars import Amount
from rebar_studio.errors import InputError, require
from rebar_studio.model.bars import bar_size
from rebar_studio.model.notation import Ties, parse_bars, parse_number, parse_ties, plain
from rebar_studio.model.sheets import Units
from rebar_studio.model.steel import require_point
from rebar_studio.text import msg, number


def shown(cm: float, units: Units, places: int = 2) -> str:
    """`places` are those of a cm."""
    return number(cm * PER_CM[units], places - (units == "mm"))


def parse_length(text: str, units: Units) -> float:
    """In cm. `mm` or `cm` after the number overrides the units."""
    tidy = plain(text)
    if tidy.endswith("MM") and re.search(r"[\d.]MM$", tidy):
        return parse_number(tidy[:-2]) / 10
    return parse_number(text) / (1 if tidy.endswith("CM") else PER_CM[units])


def parse_sizes(text: str, units: Units, least: int, most: int) -> list[float]:
    """`80x80`, `80*80` or `80,80`."""
    parts = re.split("[X×*,]", plain(text))
    if not least <= len(parts) <= most:
        raise InputError(msg('"{text}" is not {count} sizes with an x between them', text=text, count=most))
    return [parse_length(part, units) for part in parts]


def is_point(text: str) -> bool:
    return bool(re.fullmatch(r"@.*|[-+.\d]+(?:[CM]M)?[,<].*", plain(text)))


def parse_point(text: str, units: Units, last: complex) -> complex:
    """`x,y`, `length<angle`, or either after `@`, from the last point."""
    tidy = plain(text)
    parts = re.fullmatch(r"(@?)(?:([^,<]+)([,<])([^,<]+))?", tidy)
    if not parts or not tidy:
        raise InputError(msg('"{text}" is not a point, such as 10,20 or @10,0 or @10<45', text=text))
    relative, first, kind, second = parts.groups()
    at = last if relative else 0j
    if kind == ",":
        at += complex(parse_length(first, units), parse_length(second, units))
    elif kind:
        at += cmath.rect(parse_length(first, units), math.radians(parse_number(second)))
    require_point(at.real, at.imag)
    return complex(round(at.real, 9), round(at.imag, 9))


def parse_size(text: str) -> str:
    return bar_size(plain(text)).name


def parse_amount(text: str, units: Units) -> Amount:
    """`8-#8` or `8-D25` by count, or `#8@15` by spacing."""
    size, at, spacing = plain(text).partition("@")
    if at:
        require(re.fullmatch(r"[#D]\d+", size), msg('"{text}" is not a size and a spacing, such as #8@15', text=text))
        return Amount(parse_size(size), spacing=parse_length(spacing, units))
    bars = parse_bars(text)
    return Amount(bars.size, bars.count)


def parse_ties_in(text: str, units: Units) -> Ties:
    head, at, tail = plain(text).partition("@")
    if units == "mm" and re.fullmatch(r"[\d.]+(?:[-~][\d.]+)?", tail):
        return parse_ties(head + at + re.sub(r"[\d.]+", lambda it: number(parse_number(it[0]) / 10, 6), tail))
    return parse_ties(text)


def ties_text(ties: Ties, units: Units) -> str:
    per_cm = PER_CM[units]
    return str(replace(ties, spacing=ties.spacing * per_cm, mid_spacing=ties.mid_spacing and ties.mid_spacing * per_cm))
