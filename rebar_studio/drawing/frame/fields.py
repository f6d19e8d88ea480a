"""Tells which texts of an office's frame are the places of our fields."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.office import Walls, as_written, edge_of, free_area, walls_of, widened
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.model.office_frame import CAPTIONS, MOST_TEXTS, FrameText, OfficeFrame, Tag, Use

_NAMES: dict[Tag, str] = {
    "OFFICE": "office company firm companyname 事務所 事務所名稱 公司 公司名稱 設計單位",
    "PROJECT": "project projectname projecttitle proj job jobname jobtitle 工程名稱 工程 案名 專案 專案名稱 計畫名稱",
    "TITLE": "title drawingtitle dwgtitle sheettitle drawingname dwgname sheetname 圖名 圖面名稱 圖說名稱 圖面內容",
    "NUMBER": "number sheet sheetno sheetnumber drawingno drawingnumber dwgno drgno 圖號 圖面編號 圖說編號 張號",
    "SCALE": "scale 比例 比例尺",
    "UNITS": "unit units 單位",
    "CODE": "code designcode 規範 設計規範",
    "DATE": "date issuedate 日期 出圖日期 繪圖日期",
    "REVISION": "revision rev revno 版次 版本 版別",
    "DRAWN": "drawn drawnby drafter dwn dwnby 繪圖 製圖 繪圖者 繪製",
    "CHECKED": "checked checkedby checker check chk chkby chkd 校核 校對 審核 複核 覆核 核對",
    "APPROVED": "approved approvedby approver appr appd 核准 核定 審定 批准",
}
_TAGS = {name: tag for tag, names in _NAMES.items() for name in names.split()}
_PLACEHOLDER = re.compile(r"[<{\[$%#《〈【].+[>}\]$%#》〉】]|\$\w+")


def field_named(name: str) -> Tag | None:
    """In English, in Chinese or in both, whatever its spaces and signs."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).lower())
    tags = {_TAGS.get(part) for part in re.findall(r"[a-z0-9]+|[^a-z0-9]+", letters)}
    return tags.pop() if len(tags) == 1 else None


def with_fields(frame: OfficeFrame) -> OfficeFrame:
    """Attributes and placeholders first. A field that has only a caption goes in the space that follows it."""
    texts = [replace(text, use=_use(text)) for text in frame.texts]
    texts = [_as_first_line(text, texts) for text in texts]
    walls = walls_of([edge_of(*free_area(frame)), *([complex(*at) for at in line.points] for line in frame.lines)])
    captions = [(field_named(it.text), it) for it in texts if it.use == "keep" and not it.attribute and not it.angle]
    for tag, caption in sorted(captions, key=lambda pair: pair[1].y):  # a table of revisions, with its dates, is above
        if tag and tag != "OFFICE" and all(text.use != tag for text in texts) and len(texts) < MOST_TEXTS:
            texts = _captioned(tag, _cell(_middle(caption), walls), texts, walls)
    return replace(frame, texts=tuple(texts))


def with_field_at(frame: OfficeFrame, tag: Tag, at: complex) -> OfficeFrame:
    return replace(frame, texts=(*frame.texts, _field(tag, at, 3.0)))


def _field(tag: Tag, middle: complex, height: float) -> FrameText:
    x, y = round(middle.real, 2), round(middle.imag - height / 2, 2)
    return FrameText(x=x, y=y, height=round(height, 2), align="centre", use=tag)


def _use(text: FrameText) -> Use:
    name = text.attribute or (text.text if _PLACEHOLDER.fullmatch(text.text) else "")
    if tag := field_named(name):
        return tag
    further_line = re.fullmatch(r"(.+?)[-_ ]?\d", text.attribute)
    return "omit" if further_line and field_named(further_line[1]) not in (None, "REVISION", "DATE") else "keep"


def _as_first_line(text: FrameText, texts: list[FrameText]) -> FrameText:
    """TITLE1 stands for the title where there is no TITLE."""
    tag = field_named(text.attribute[:-1]) if text.attribute.endswith("1") else None
    return replace(text, use=tag) if tag and text.use == "omit" and all(it.use != tag for it in texts) else text


def _middle(text: FrameText) -> complex:
    return as_written(replace(text, text="i")).box.centre


def _cell(at: complex, walls: Walls) -> Box:
    point = Box(at, at).grown(0.01)
    across, up = widened(point, walls), widened(point, walls, 1j)
    return Box(complex(across.low.real, up.low.imag), complex(across.high.real, up.high.imag))


def _within(cell: Box, texts: list[FrameText]) -> list[FrameText]:
    return [text for text in texts if cell.overlaps(Box(_middle(text), _middle(text)))]


def _captioned(tag: Tag, cell: Box, texts: list[FrameText], walls: Walls) -> list[FrameText]:
    """In place of an old drawing's entry, or else in the larger space: of the caption's cell, or the next to it."""
    own = _within(cell, texts)
    after = _cell(complex(cell.high.real + 0.5, cell.centre.imag), walls)
    beside = _within(after, texts)
    is_wider = abs(after.size.imag - cell.size.imag) < 1 and after.size.real > cell.size.real + 1
    is_next = is_wider and not any(field_named(it.text) for it in beside)
    entries = [it for it in (*own, *(beside if is_next else ())) if not field_named(it.text)]
    captions = [it for it in own if field_named(it.text)]
    if entries:
        entry = max(entries, key=lambda text: text.height)
        is_entry = entry.use == "keep" and entry.height >= 0.9 * max(it.height for it in captions or [entry])
        if is_entry:
            return [replace(text, use=tag) if text is entry else text for text in texts]
    spaces = [*_spaces(cell, own), *([after] if is_next and not beside else ())]
    spaces = [space for space in spaces if space.size.real > 3 * NOTE and space.size.imag > 1.4 * NOTE]
    if not spaces or any(text.use in CAPTIONS for text in own):
        return texts
    space = max(spaces, key=lambda box: box.size.real * box.size.imag)
    return [*texts, _field(tag, space.centre, min(5.0 if tag in ("PROJECT", "TITLE") else 3.5, space.size.imag / 2))]


def _spaces(cell: Box, texts: list[FrameText]) -> Iterator[Box]:
    """To the right of the cell's texts, and beneath them."""
    taken = Box.around([corner for text in texts for corner in as_written(text).box.corners] or cell.corners)
    yield Box(complex(taken.high.real, cell.low.imag), cell.high)
    yield Box(cell.low, complex(cell.high.real, taken.low.imag))
