"""Makes the text of Qt's PDF findable by a search."""

import re

from PySide6.QtGui import QFont, QRawFont

_MAP = re.compile(rb"\d beginbfrange\n.*?endbfrange", re.DOTALL)
_LIST = re.compile(rb"\[[^\]]*\]")
_CODE = re.compile(rb"(?<=<)[0-9A-F]{4}(?=>)")


def searchable(pdf: bytes, characters: set[str], font: QFont) -> bytes:
    """Qt names each glyph by the lowest code that has it: a tab for a space, the radical U+2F12 for 力.

    This puts back the codes of the `characters` that were written. They are as long, so nothing in the file moves.
    """
    raw = QRawFont.fromFont(font)
    written = {raw.glyphIndexesForString(it)[0]: it for it in sorted(characters) if " " <= it <= "\uffff"}
    written.pop(0, None)  # what the font lacks

    def mended(code: re.Match[bytes]) -> bytes:
        named = chr(int(code[0], 16))
        glyph = raw.glyphIndexesForString(named)[:1]
        return b"%04X" % ord(written.get(glyph[0], named) if glyph and named not in characters else named)

    return _MAP.sub(lambda table: _LIST.sub(lambda codes: _CODE.sub(mended, codes[0]), table[0]), pdf)
