"""Opens a DXF file from anywhere, and takes its blocks apart, within limits. It imports ezdxf, which is slow."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader

from rebar_studio.errors import InputError, require
from rebar_studio.files.disk import read_bytes
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import Message, msg

MOST_BYTES, MOST_ENTITIES, DEEPEST = 50_000_000, 200_000, 16
Entity = Any  # ezdxf's, whose attributes depend on its type
HIDDEN, DAMAGED, EXTERNAL = msg("hidden or not plotted"), msg("damaged"), msg("external references")
_BINARY = b"AutoCAD Binary DXF"


class _Stopped(BaseException):
    """Carries what `progress` raised past ezdxf's own handlers."""


class _Watched(io.BytesIO):
    def __init__(self, content: bytes, progress: Progress) -> None:
        super().__init__(content)
        self._progress, self._size, self._next = progress, len(content), 0

    def readline(self, size: int | None = -1, /) -> bytes:
        if self.tell() >= self._next:
            self._next += 50_000
            try:
                self._progress(self.tell(), self._size)
            except Exception as error:
                raise _Stopped(error) from None
        return super().readline(size)


def open_dxf(path: Path, progress: Progress = unheard) -> Drawing:
    """What can be mended is mended. `progress` may raise to cancel."""
    return open_mended(path, progress)[0]


def open_mended(path: Path, progress: Progress) -> tuple[Drawing, int]:
    """With the number of faults that were found in it."""
    content = read_bytes(path)
    try:
        _require_dxf(content)
        return _loaded(content, progress)
    except InputError as error:
        raise error.at(path) from None
    except _Stopped as stopped:
        raise stopped.args[0] from None


def _require_dxf(content: bytes) -> None:
    dwg = msg("This is a DWG file. Open it in AutoCAD, choose Save As, and set the file type to DXF")
    require(not re.match(rb"AC[12][\d.]{2}", content), dwg)
    large = msg("The limit for a DXF file is {n} MB. Save the part that you need on its own", n=MOST_BYTES // 10**6)
    require(len(content) <= MOST_BYTES, large)
    ours = content.startswith(_BINARY) or re.search(rb"0[ \r]*\nSECTION[ \r]*\n", content[:100_000])
    require(ours, msg("This is not a DXF file"))
    whole = b"EOF" in content[-2000:]
    require(whole, msg("The DXF file is cut off. Save or copy it again"))


def _loaded(content: bytes, progress: Progress) -> tuple[Drawing, int]:
    try:
        if content.startswith(_BINARY):
            return Drawing.load(binary_tags_loader(content)), 0
        text = _big5_escaped(content.removeprefix(b"\xef\xbb\xbf"))
        drawing, auditor = recover.read(_Watched(text, progress), errors="replace")
        return drawing, len(auditor.fixes) + len(auditor.errors)
    except Exception:  # ezdxf raises nearly anything at a damaged file
        raise InputError(msg("The DXF file is damaged beyond repair")) from None


def _big5_escaped(content: bytes) -> bytes:
    """Before R2007 a file names its code page, but programs in Taiwan often write Big5 under a Western one, or none."""
    if content.isascii() or re.search(rb"\nAC10(2[1-9]|[3-9]\d)|\n(?i:ANSI)_9(32|36|49|50)", content[:5000]):
        return content
    for encoding in ("utf-8", "cp950"):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "utf-8" or re.search("[一-鿿]{2}", text):  # 20°C would pass for one Chinese character
            return re.sub("[\x80-\uffff]", lambda it: f"\\U+{ord(it[0]):04X}", text).encode("ascii", "replace")
    return content


def exploded(entities: Iterable[Entity], left_out: Counter[Message], most: int = MOST_ENTITIES) -> Iterator[Entity]:
    """What would plot, with blocks taken apart and put in place. The rest is counted in `left_out`."""
    entities = list(entities)
    count = _count(entities, (), {})
    require(count <= most, msg("It holds {count} objects, and the limit is {most}", count=count, most=most))
    return _parts(entities, None, left_out)


def _count(entities: Iterable[Entity], within: tuple[str, ...], known: dict[tuple[str, int], int]) -> int:
    """Without taking anything apart, since a few nested blocks can stand for millions of objects."""
    count = 0
    for entity in entities:
        count += 1
        if entity.dxftype() == "INSERT" and (block := _block(entity)) is not None:
            require(block.name not in within, msg("The block {name} contains itself", name=block.name))
            require(len(within) < DEEPEST, msg("Blocks are nested more than {most} deep", most=DEEPEST))
            if (key := (block.name, len(within))) not in known:
                known[key] = _count(block, (*within, block.name), known)
            copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) if entity.mcount > 1 else 1
            count += copies * (max(known[key], 1) + len(entity.attribs))
    return count


def _block(insert: Entity) -> Entity:
    return insert.doc.blocks.get(insert.dxf.name) if insert.dxf.hasattr("name") else None


def _parts(entities: Iterable[Entity], layer: str | None, left_out: Counter[Message]) -> Iterator[Entity]:
    for entity in entities:
        if layer and entity.dxf.is_supported("layer") and entity.dxf.layer == "0":
            entity.dxf.layer = layer  # in a block, layer 0 stands for that of the reference
        if not entity.dxf.is_supported("layer"):
            yield entity
        elif _is_hidden(entity):
            left_out[HIDDEN] += 1
        elif entity.dxftype() != "INSERT":
            yield entity
        elif (block := _block(entity)) is None or block.block.is_xref:
            left_out[DAMAGED if block is None else EXTERNAL] += 1
        else:
            yield from _parts(_placed(entity, left_out), entity.dxf.layer, left_out)


def _placed(insert: Entity, left_out: Counter[Message]) -> list[Entity]:
    def skipped(entity: Entity, reason: str) -> None:
        left_out[msg("{kind} objects", kind=entity.dxftype())] += 1

    try:
        copies = insert.multi_insert() if insert.mcount > 1 else [insert]
        return [
            part
            for copy in copies
            for part in (*copy.virtual_entities(skipped_entity_callback=skipped), *(it.copy() for it in copy.attribs))
        ]
    except Exception:  # such as a scale of zero
        left_out[DAMAGED] += 1
        return []


def layer_of(entity: Entity) -> Entity:
    """None if the file does not define it."""
    layers, name = entity.doc.layers if entity.doc else (), entity.dxf.layer
    return layers.get(name) if name in layers else None  # type: ignore[union-attr]


def _is_hidden(entity: Entity) -> bool:
    if entity.dxf.invisible or (entity.dxftype() in ("ATTRIB", "ATTDEF") and entity.is_invisible):
        return True
    if (layer := layer_of(entity)) is None or entity.dxftype() == "INSERT":  # only freezing hides a whole block
        return layer is not None and layer.is_frozen()
    return bool(layer.is_frozen() or layer.is_off() or not layer.dxf.plot or layer.dxf.name.upper() == "DEFPOINTS")
