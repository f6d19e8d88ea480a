"""What the cells of a schedule say: lengths, sizes, counts and names, as people and Excel write them."""

import re
import unicodedata
from functools import lru_cache

from rebar_studio.errors import InputError, require
from rebar_studio.model.notation import CM_PER, Unit, parse_count, parse_number, plain, plain_steel
from rebar_studio.model.outlines import Circle, Rectangle
from rebar_studio.model.section import require_name
from rebar_studio.text import msg

_NUMBER = r"\d{1,9}(?:\.\d{0,20})?(?:CM|MM|M)?"
_ROUND = "(?:[ΦØ⌀∅Ф]|D|DIA\\.?|直徑|圓柱?)"
_CIRCLE = re.compile(rf"{_ROUND}{{1,2}}[=:]?({_NUMBER})|({_NUMBER})\(?{_ROUND}\)?")
_PAIR = re.compile(rf"\(?({_NUMBER})[X×*✕╳]({_NUMBER})\)?")
_HALF_WIDTH = {ord(wide): unicodedata.normalize("NFKC", wide) for wide in "－＇／．"} | {
    code: chr(code - 0xFEE0) for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()
}
AS_ABOVE, AS_LEFT = ("同上", "〃", '"', "″", "”", "ditto", "Ditto"), ("同左", "←")
_ERRORS = ("#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!")


@lru_cache(maxsize=8192)
def is_nothing(text: str) -> bool:
    return bool(re.fullmatch(r"[-─―ー_/\\]*|0(?:\.0*)?(?:E[+-]?0+)?|無|NONE|NIL|0-?[#D]\d\d?", plain(text)))


@lru_cache(maxsize=8192)
def is_steel(text: str) -> bool:
    return len(text) < 60 and bool(re.search(r"\d[-支根X×*]?[#D]\d|[#D]\d+[@X×*-]\d|^#\d", plain_steel(text)))


def is_ditto(text: str) -> bool:
    return text in AS_ABOVE or text in AS_LEFT


def is_value(text: str) -> bool:
    """What an entry may hold, and a heading does not."""
    return is_steel(text) or bool(re.fullmatch(r"-|[-+]?[\d.,]+(?:E[-+]?\d+)?(?:[X×*][\d.]+)?", plain(text[:40])))


def require_no_error(text: str) -> None:
    if text in _ERRORS:
        raise InputError(msg("The cell holds the Excel error {text}", text=text))


def half_width(text: str) -> str:
    return unicodedata.normalize("NFC", text.translate(_HALF_WIDTH))


def name_in(text: str) -> str:
    require_name(name := half_width(text))
    return name


def looks_like_date(name: str) -> bool:
    months = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC"
    return bool(re.fullmatch(rf"\d+月\d+日|\d+-(?:{months})|(?:{months})-\d+|\d{{4}}[-/]\d+[-/]\d+", plain(name)))


@lru_cache(maxsize=8192)
def length_in(text: str, unit: Unit) -> float:
    """In cm. A unit in the cell wins over that of its column."""
    figures, own = re.fullmatch(r"(.*?)(CM|MM|M|)", plain(text), re.DOTALL).groups()  # type: ignore[union-attr]
    try:
        value = parse_number(_figures(figures))
    except InputError:
        value = parse_number(text)
    factor = CM_PER[own.lower() or unit]
    return value if factor == 1 else round(value * factor, 9)


def count_in(text: str) -> int:
    return parse_count(_figures(plain(text).removesuffix("支").removesuffix("根")) if text[:1].isdigit() else text)


def _figures(text: str) -> str:
    """Without a thousands separator, a decimal comma or an exponent."""
    if re.fullmatch(r"[1-9]\d?,\d{3}(?:\.\d+)?", text):
        return text.replace(",", "")
    if re.fullmatch(r"-?\d+,\d\d?", text):
        return text.replace(",", ".")
    return f"{float(text):.9f}" if re.fullmatch(r"[-+]?\d{1,9}(?:\.\d{0,20})?E[-+]?0?\d", text) else text


def sides_in(text: str) -> list[str]:
    """The two lengths of `80x80`, the one of `Φ80`, or none. A unit at the end is for both."""
    if pair := _PAIR.fullmatch(plain(text)):
        return [pair[1] + (pair[2].lstrip("0123456789.") if pair[1][-1] != "M" else ""), pair[2]]
    return [circle[1] or circle[2]] if (circle := _CIRCLE.fullmatch(plain(text))) else []


def outline_in(text: str, unit: Unit) -> Rectangle | Circle:
    sides = [length_in(side, unit) for side in sides_in(text)]
    require(sides, msg('"{text}" is not a size, such as 80x80 or Φ80', text=text))
    return Rectangle(sides[0], sides[1]) if len(sides) == 2 else Circle(sides[0])
