"""Text in a DXF file: its codes, its fonts and its encoding."""

import re

from ezdxf.document import Drawing

from rebar_studio.drawing.lettering import STAND_INS, one_line
from rebar_studio.model.sheets import SheetSettings

# AutoCAD takes the font from the style's font file. LibreCAD takes it from the style's name, and of the fonts that
# every LibreCAD has, this one holds the most Chinese characters. The style that letters Chinese has that name.
CHINESE_STYLE = "azomix"
_STAND_INS = str.maketrans(STAND_INS)
BIG5 = "cp950"


class Fonts:
    """The office's font letters each text that it can, and ours the rest."""

    def __init__(self, doc: Drawing, settings: SheetSettings) -> None:
        file, chinese = settings.font_file, settings.font_has_chinese
        self._repertoire = BIG5 if chinese else "ascii" if file.lower().endswith(".shx") else "cp1252"
        self._ours = "REBAR" if chinese else CHINESE_STYLE
        self.usual = CHINESE_STYLE if chinese or not file else "OFFICE"
        doc.styles.add(self._ours, font="msjh.ttc").set_extended_font_data("Microsoft JhengHei")
        if file:
            style = doc.styles.add(self.usual, font=file)
            if settings.font and self._repertoire != "ascii":
                style.set_extended_font_data(settings.font)

    def style_of(self, written: str) -> str:
        return self.usual if _holds(self._repertoire, written) else self._ours


def _holds(encoding: str, text: str) -> bool:
    """Python writes a few characters as their look-alikes, so it must also read back the same."""
    return text.encode(encoding, "ignore").decode(encoding) == text


def literal(text: str) -> str:
    """Defuses the codes that AutoCAD reads in one-line text, so that it shows as typed."""
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", _plain(text))


def literal_paragraph(text: str) -> str:
    """Likewise for a dimension's text, which is read as MTEXT."""
    return re.sub(r"[\\{}]", r"\\\g<0>", _plain(text))


def _plain(text: str) -> str:
    text = one_line(text).translate(_STAND_INS).replace("^", "^ ")
    return re.sub("%+(?=[%<])%?", lambda run: "%%%" * len(run[0]), text)


def encoded(content: str, encoding: str) -> bytes:
    """What the code page lacks is written as AutoCAD's codes for UTF-16."""
    lacking = {ord(it): _codes(it) for it in set(content) if not _holds(encoding, it)} if encoding == BIG5 else {}
    return (content.translate(lacking) if lacking else content).encode(encoding, "replace")


def _codes(character: str) -> str:
    units = character.encode("utf-16-be", "replace").hex(" ", 2).upper()
    return "".join(f"\\U+{unit}" for unit in units.split())
