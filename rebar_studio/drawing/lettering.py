"""How much room a text takes. A text's height is that of its capitals, as in AutoCAD."""

import re
import unicodedata
from functools import cache, lru_cache

NOTE, HEADING = 2.5, 4.0  # mm on paper
LINE_PITCH = 1.9  # in heights
EM = 1.38  # a Chinese character's width, in heights
CAPITALS = 0.73  # their height, in sizes of the font
FONTS = ["Microsoft JhengHei", "PingFang TC", "Noto Sans CJK TC", "Noto Sans TC", "WenQuanYi Zen Hei"]
# Symbols that Chinese fonts may lack, and their like in Big5 or Latin-1, which those fonts cover.
STAND_INS = {"⌀": "Ø", "≥": "≧", "≤": "≦", "ℓ": "l", "−": "-"}
# A limit stays with its sign and its unit, and a bracket or a stop with what it belongs to.
_WORDS = re.compile(
    r"[（【「]*(?:[≥≤] )?(?:[!-~§‡²°×Ø·]+(?:(?<=\d) (?:[cm]m|kg|db|t·m)[!-~‡²]*)?|[^ ])[，。、；：）】」]* *| +"
)
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def is_chinese(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WF"


def text_width(text: str, height: float) -> float:
    """On the wide side for Microsoft JhengHei, PingFang and Noto Sans, since the reader's font is not known."""
    return height * _width(text)


@lru_cache(maxsize=4096)
def _width(text: str) -> float:
    return sum(map(_advance, text))


@cache
def _advance(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WFA":
        return EM
    if character in " .,:;'|!()[]ijlI":
        return 0.45
    if character in "ftr-/":
        return 0.62
    return 1.42 if character in "@MWmw%" else 1.05 if character.isupper() or character in "#+=<>&" else 0.84


def one_line(text: str) -> str:
    """Control characters, line breaks among them, become spaces."""
    return _CONTROLS.sub(" ", text)


def wrap(text: str, height: float, width: float) -> list[str]:
    """Breaks at line breaks, after spaces and between Chinese characters; inside a word only if it fills a line."""
    lines: list[str] = []
    for paragraph in text.splitlines() or [""]:
        lines.append("")
        for word in _WORDS.findall(one_line(paragraph)):
            for piece in [word] if text_width(word.rstrip(), height) <= width else word:
                if lines[-1] and text_width((lines[-1] + piece).rstrip(), height) > width:
                    lines.append("")
                lines[-1] += piece
    return [line.rstrip() for line in lines]
