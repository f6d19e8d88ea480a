"""Sets a page of Markdown as a document, in the colours of the theme."""

import re
from collections.abc import Iterator

from PySide6.QtGui import (
    QFont,
    QFontDatabase,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QApplication

from rebar_studio.ui.help.manual import Manual, anchors, resolved
from rebar_studio.ui.theme import faded

Run = tuple[QTextCursor, QTextCharFormat]  # a selection whose characters share one format
_Feature = QTextDocument.MarkdownFeature
_LEADING = 3  # pixels


def typeset(document: QTextDocument, markdown: str, address: str, manual: Manual) -> None:
    document.setUndoRedoEnabled(False)
    document.setMarkdown(_prepared(markdown), _Feature.MarkdownDialectGitHub | _Feature.MarkdownNoHTML)
    document.setDocumentMargin(20)
    document.setIndentWidth(24)
    for block in _blocks(document):
        _space(block)
    for cursor, style in runs(document):
        cursor.setCharFormat(_linked(_lettered(style, cursor.block()), address, manual))
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)


def headings(document: QTextDocument) -> dict[str, int]:
    """The position of each, by its anchor."""
    blocks = [block for block in _blocks(document) if block.blockFormat().headingLevel()]
    return dict(zip(anchors(it.text() for it in blocks), (it.position() for it in blocks), strict=True))


def runs(document: QTextDocument) -> list[Run]:
    found = []
    for block in _blocks(document):
        for span in block.textFormats():
            cursor = QTextCursor(document)
            cursor.setPosition(block.position() + span.start)
            cursor.setPosition(block.position() + span.start + span.length, QTextCursor.MoveMode.KeepAnchor)
            found.append((cursor, QTextCharFormat(span.format)))
    return found


def _prepared(markdown: str) -> str:
    """Qt would join an empty cell to its neighbour, and put a space where a line of Chinese is broken."""
    markdown = re.sub(r"(?m)^\|.*", lambda row: re.sub(r"(?<=\|) *(?=\|)", "&nbsp;", row[0]), markdown)
    markdown = re.sub(r"(?<=[\u3000-\u9fff\uff00-\uffef])\n(?=[\u3000-\u9fff\uff00-\uffef])", "", markdown)
    return markdown.replace("<br>", "\N{LINE SEPARATOR}")


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)


def _space(block: QTextBlock) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    if style.headingLevel():
        above, below = 22 * (block.position() > 0), 8
    elif _is_code(block):
        above, below = 8 * (not _is_code(block.previous())), 10 * (not _is_code(block.next()))
        style.setBackground(faded(QApplication.palette().text().color(), 0.93))
        style.setNonBreakableLines(False)
    else:
        above = below = 0 if cursor.currentTable() else 4 if block.textList() else 8
    if not _is_code(block):
        style.setLineHeight(_LEADING, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    style.setTopMargin(above)
    style.setBottomMargin(below)
    cursor.setBlockFormat(style)


def _lettered(style: QTextCharFormat, block: QTextBlock) -> QTextCharFormat:
    """Code has no size of its own, so that it grows with the rest."""
    if style.fontFixedPitch() or _is_code(block):
        style.clearProperty(QTextFormat.Property.FontPointSize)
        style.clearProperty(QTextFormat.Property.FontPixelSize)
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        style.setFontFamilies(["Consolas", "Menlo", fixed.family()])
    if level := block.blockFormat().headingLevel():
        style.setProperty(QTextFormat.Property.FontSizeAdjustment, max(0, 3 - level))
        style.setFontWeight(QFont.Weight.Bold)
    return style


def _linked(style: QTextCharFormat, address: str, manual: Manual) -> QTextCharFormat:
    """A picture leads to itself at full size. A link that would leave the manual becomes text."""
    if style.isImageFormat():
        style = style.toImageFormat()
        style.setAnchorHref(style.name())
        style.setName(resolved(address, style.name()))
    if written := style.anchorHref():
        target = resolved(address, written)
        inside = manual.holds(target)
        style.setAnchor(inside)
        style.setAnchorHref(target if inside else "")
        style.setFontUnderline(inside and not style.isImageFormat())
        style.setForeground(QApplication.palette().link() if inside else QApplication.palette().text())
    return style


def _rule(table: QTextTable) -> None:
    ink, style = QApplication.palette().text().color(), table.format()
    style.setBorder(1)
    style.setBorderCollapse(True)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(faded(ink, 0.75))
    style.setCellSpacing(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(10)
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 99.5))  # at 100, rounding can make the page scroll
    table.setFormat(style)
    for cell in (table.cellAt(0, column) for column in range(table.columns())):
        shaded = cell.format()
        shaded.setBackground(faded(ink, 0.93))
        cell.setFormat(shaded)
