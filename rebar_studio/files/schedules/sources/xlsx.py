"""Reads the stored values of an XLSX or XLSM workbook.

The parts are streamed through expat. openpyxl would either build every empty cell that a sheet claims or leave out
its merged ranges, and it cannot tell an empty cell from a formula that was never calculated.
"""

import io
import lzma
import posixpath
import re
import zipfile
import zlib
from typing import IO
from xml.parsers import expat

from rebar_studio.errors import InputError, require
from rebar_studio.files.schedules import limits
from rebar_studio.files.schedules.grid import Cell, GridBuilder
from rebar_studio.files.schedules.sources.stored_values import DATE, NO_VALUE, number_text
from rebar_studio.text import Message, msg

Attributes = dict[str, str]
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, expat.ExpatError, EOFError, OSError, RuntimeError)
_YES = ("1", "true")
_DEEPEST = 64


def read_xlsx(content: bytes, builder: GridBuilder) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _Workbook(archive).read(builder)
    except InputError:
        raise
    except (*_DAMAGE, LookupError, ValueError, OverflowError):
        raise InputError(limits.DAMAGED) from None


class _Part:
    """Walks one XML part, by names without their prefixes."""

    def __init__(self) -> None:
        self.path: list[str] = []

    def start(self, name: str, attributes: Attributes) -> None: ...

    def end(self, name: str) -> None: ...

    def text(self, text: str) -> None: ...

    def parse(self, file: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self.text
        while chunk := file.read(1 << 22):  # in small pieces, expat scans one long token again and again
            parser.Parse(chunk)
        parser.Parse(b"", True)

    def _start(self, name: str, attributes: Attributes) -> None:
        self.path.append(name := name.rpartition(":")[2])
        if len(self.path) > _DEEPEST:
            raise InputError(limits.DAMAGED)
        self.start(name, attributes)

    def _end(self, _: str) -> None:
        self.end(self.path.pop())


def _refuse_doctype(*_: object) -> None:
    raise InputError(msg("This workbook declares XML entities, which Excel never does, so it is not read"))


class _Elements(_Part):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self.found = name, list[Attributes]()

    def start(self, name: str, attributes: Attributes) -> None:
        if name == self._name:
            self.found.append(attributes)


class _Strings(_Part):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []
        self.struck: set[int] = set()  # those of which a part is struck through
        self._pieces: list[str] = []
        self._is_struck = False

    def start(self, name: str, attributes: Attributes) -> None:
        self._is_struck |= name == "strike" and attributes.get("val", "1") in _YES

    def text(self, text: str) -> None:
        if self.path[-1] in ("t", "v") and "rPh" not in self.path:  # rPh is a phonetic guide
            self._pieces.append(text)

    def taken(self) -> str:
        text, self._pieces = "".join(self._pieces), []
        return re.sub("_x([0-9A-F]{4})_", lambda it: chr(int(it[1], 16)), text) if "_x" in text else text

    def end(self, name: str) -> None:
        if name == "si":
            if self._is_struck:
                self.struck.add(len(self.found))
            self.found.append(self.taken())
            self._is_struck = False


class _Styles(_Part):
    def __init__(self) -> None:
        super().__init__()
        self._codes: dict[int, str] = {}
        self._struck_fonts: list[bool] = []
        self.found: list[tuple[int, str, bool]] = []  # a number format's id and code, and whether it is struck through

    def start(self, name: str, attributes: Attributes) -> None:
        match self.path[1:]:
            case ["numFmts", "numFmt"]:
                self._codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
            case ["fonts", "font"]:
                self._struck_fonts.append(False)
            case ["fonts", "font", "strike"]:
                self._struck_fonts[-1] = attributes.get("val", "1") in _YES
            case ["cellXfs", "xf"]:
                number, font = int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))
                self.found.append((number, self._codes.get(number, ""), any(self._struck_fonts[font : font + 1])))


class _Sheet(_Strings):
    def __init__(self, builder: GridBuilder, strings: _Strings, styles: _Styles) -> None:
        super().__init__()
        self._builder, self._strings, self._styles = builder, strings, styles.found
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._formula = self._stored = False

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self._cell, self._formula, self._stored = attributes, False, False
            self._is_struck = False
            self._row, self._column = _cell(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
        elif name == "v":
            self._stored = True
        elif name == "f":
            self._formula = True
        elif name == "row" and "sheetData" in self.path:
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden") in _YES and self._row < limits.ROWS:
                self._builder.hidden_rows.add(self._row)
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            (top, left), (bottom, right) = _cell(first), _cell(last or first)
            self._builder.merge(range(top, bottom + 1), range(left, right + 1))
        else:
            super().start(name, attributes)

    def end(self, name: str) -> None:
        if name == "c" and (self._pieces or self._formula):
            require(self._row >= 0, limits.DAMAGED)
            style = int(self._cell.get("s", 0))
            number, code, struck = self._styles[style] if style < len(self._styles) else (0, "", False)
            self._builder.put(self._row, self._column, *self._value(self.taken(), number, code))
            if struck or self._is_struck:
                self._builder.struck.add((self._row, self._column))

    def _value(self, text: str, number: int, code: str) -> tuple[str, Message | None]:
        kind = self._cell.get("t", "n")
        if not text.strip():
            return ("=…", NO_VALUE) if self._formula and not (self._stored and kind == "str") else ("", None)
        if kind == "n":
            return number_text(float(text), number, code)
        if kind == "s":
            self._is_struck = int(text) in self._strings.struck
            return self._strings.found[int(text)], None
        if kind == "b":
            return "TRUE" if text in _YES else "FALSE", None
        return text, DATE if kind == "d" else None


def _cell(name: str) -> Cell:
    letters, column = name.rstrip("0123456789"), 0
    require(
        len(letters) <= 3 and letters.isalpha() and letters.isascii() and name[len(letters) :].strip("0"),
        limits.DAMAGED,
    )
    for letter in letters.upper():
        column = 26 * column + ord(letter) - 64
    return int(name[len(letters) :]) - 1, column - 1


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._unpacked = archive, 0
        self._parts = {it.filename.replace("\\", "/").lower(): it for it in archive.infolist()}

    def read(self, builder: GridBuilder) -> None:
        main = next((part for kind, part in self._relations("").values() if kind == "officeDocument"), "")
        other = msg("This is not an XLSX, XLSM or XLS workbook. Save it from its program as XLSX")
        require(main.endswith(".xml") and not main.startswith(("word/", "ppt/")), other)
        related, sheets, strings, styles = self._relations(main), self._elements(main, "sheet"), _Strings(), _Styles()
        limits.require_sheets(len(sheets))
        parts = [related[next((id_ for key, id_ in sheet.items() if key.endswith(":id")), "")] for sheet in sheets]
        shared = {kind: part for kind, part in related.values() if kind in ("sharedStrings", "styles")}
        self._allow(*shared.values(), *(part for _, part in parts))
        for kind, part in shared.items():
            if part in self._parts:
                self._parse(part, styles if kind == "styles" else strings)
        for sheet, (kind, part) in zip(sheets, parts, strict=True):
            builder.start(sheet["name"][:100])
            if kind == "worksheet":
                self._parse(part, _Sheet(builder, strings, styles))
            builder.finish(hidden=sheet.get("state", "visible") != "visible")

    def _allow(self, *parts: str) -> None:
        """zipfile unpacks no more than a part declares."""
        self._unpacked += sum(self._parts[part].file_size for part in parts if part in self._parts)
        limits.require_within(msg("The unpacked size of the workbook (MB)"), self._unpacked / 1e6, limits.UNPACKED_MB)

    def _parse(self, part: str, reader: _Part) -> None:
        with self._archive.open(self._parts[part]) as file:
            reader.parse(file)

    def _elements(self, part: str, name: str) -> list[Attributes]:
        self._allow(part)
        self._parse(part, elements := _Elements(name))
        return elements.found

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to. Nothing outside the file is followed."""
        folder, name = posixpath.split(part)
        if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) not in self._parts:
            return {}
        return {
            it["Id"]: (
                it["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, it["Target"])).lstrip("/").lower(),
            )
            for it in self._elements(listing, "Relationship")
        }
