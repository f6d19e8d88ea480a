"""The bar list as a workbook or as CSV, in the language, units and bar names of the sheets."""

import csv
import io
from collections.abc import Sequence

from rebar_studio.files.bar_list.rows import Row, Value, content_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import using_language

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def bar_list_xlsx(project: Project, joints: Sequence[Joint], progress: Progress = unheard) -> bytes:
    from rebar_studio.files.bar_list.book import book_bytes  # openpyxl is slow to import

    with using_language(project.sheets.language):
        return book_bytes(content_of(project, joints, progress), project.name)


def bar_list_csv(project: Project, joints: Sequence[Joint], progress: Progress = unheard) -> bytes:
    """Excel reads UTF-8 only after a byte order mark."""
    with using_language(project.sheets.language):
        content, text = content_of(project, joints, progress), io.StringIO()
    remarks: list[Row] = [[remark] for remark in content.remarks]
    rows: list[Row] = [*content.bars, [], *content.totals, [], *remarks]
    csv.writer(text).writerows(map(_csv_value, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _csv_value(value: Value) -> Value:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, str):
        return "'" + value if value.lstrip().startswith(_FORMULA_STARTS) else value
    return int(value) if value is not None and value == int(value) else value
