"""A member's storey and mark, read from its name, and their order."""

import re
import unicodedata
from collections.abc import Iterable

_ROOF = 1000.0
# Each way to write a storey: the height of its number 0, and the rise with each number.
_FORMS = (
    (r"(?:PR|PHR|TR|RR)F?|屋突頂.*", 2 * _ROOF, 0),
    (r"R|RFL?|ROOF|屋頂.*|頂[層樓]", _ROOF, 0),
    (r"(?:R|RF|P|PH|屋突)(\d*)(?:F|FL|層|樓)?", _ROOF + 0.5, 1),
    (r"FS|FND|FDN|BASE|基礎.*|筏基.*", -_ROOF, 0),
    (r"(?:B|地下)(\d+)(?:F|FL|層|樓)?", 0.0, -1),
    (r"B(\d+)MF?", 0.5, -1),
    (r"GF|GL", 0.5, 0),
    (r"MF|夾層", 1.5, 0),
    (r"(\d+)(?:MF?|FM|[F樓層]夾層?)", 0.5, 1),
    (r"(?:L|F|STORE?Y|LEVEL)?(\d+)(?:F|FL|層|樓)?", 0.0, 1),
)
_DIGITS = "一二三四五六七八九"


def split_name(name: str) -> tuple[str, str]:
    """`4F/C1` is C1 of 4F. `C1` and `C1/C2` have no storey."""
    storey, _, mark = name.partition("/")
    is_mark = re.match(r"(?:C|G|F[BG])\d", storey, re.IGNORECASE)
    return (storey, mark) if storey.strip() and mark.strip() and not is_mark else ("", name)


def top_down(storeys: Iterable[str]) -> list[str]:
    """Each once. Those that tell no height follow in the order given, and the lack of a storey comes last."""
    return sorted(dict.fromkeys(storeys), key=lambda it: (not it, (height := _height(it)) is None, -(height or 0)))


def natural(mark: str) -> tuple[list[tuple[str, int]], str]:
    """A key by which C2 comes before C10."""
    return [(word, int(digits or -1)) for word, digits in re.findall(r"(\D*)(\d*)", mark.casefold())], mark


def _height(storey: str) -> float | None:
    """A range such as `2F~5F` stands at its first storey."""
    text = "".join(unicodedata.normalize("NFKC", storey).upper().split())
    first = re.sub(f"[{_DIGITS}]?十[{_DIGITS}]?|[{_DIGITS}]", _in_figures, re.split("(?<=.)[-~,、至]", text)[0])
    for pattern, base, rise in _FORMS:
        if found := re.fullmatch(pattern, first):
            return base + rise * int(found[1] or 0) if rise else base
    return None


def _in_figures(numeral: re.Match[str]) -> str:
    tens, ten, ones = numeral[0].rpartition("十")
    return str((10 * (_DIGITS.index(tens) + 1) if ten else 0) + (_DIGITS.index(ones) + 1 if ones else 0))
