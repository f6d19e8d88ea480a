"""The fonts that drawings are lettered in, and the application that Qt needs before it finds any."""

import sys
from collections.abc import Iterable

from PySide6.QtGui import QFont, QFontMetricsF
from PySide6.QtWidgets import QApplication

from rebar_studio.drawing.lettering import FONTS, STAND_INS, is_chinese
from rebar_studio.errors import require
from rebar_studio.text import msg


def start_qt() -> None:
    """Windows and macOS find their fonts only through their own platform."""
    if QApplication.instance() is None:
        QApplication(["rebar-studio", *(() if sys.platform in ("win32", "darwin") else ("-platform", "offscreen"))])


def lettering_font(family: str = "") -> QFont:
    """At a size of 100 pixels. Ours stand behind the office's font, for the characters that it lacks."""
    font = QFont([family, *FONTS] if family else FONTS)
    font.setPixelSize(100)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    for feature in ("locl", "liga"):  # local forms and ligatures cannot be searched for in a PDF
        font.setFeature(QFont.Tag(feature), 0)
    return font


def stand_ins(characters: Iterable[str], metrics: QFontMetricsF) -> dict[int, str]:
    """A table for `str.translate`, of those symbols that no font here has."""
    return {ord(it): STAND_INS[it] for it in characters if it in STAND_INS and not metrics.inFontUcs4(ord(it))}


def require_chinese(characters: Iterable[str], family: str) -> None:
    """A rare character in a name may be missing from any font, but not most of them."""
    metrics = QFontMetricsF(lettering_font(family))
    found = [metrics.inFontUcs4(ord(it)) for it in characters if is_chinese(it)]
    require(
        len(found) < 2 or 2 * sum(found) >= len(found),
        msg("No font here has Chinese characters. Install Noto Sans CJK TC, or export as DXF or SVG"),
    )
