"""What a value that a workbook stores means as text."""

import math
import re
from datetime import datetime, timedelta
from functools import lru_cache

from rebar_studio.text import Message, msg

NO_VALUE = msg("This formula has no stored value. Open the workbook in Excel and save it again")
DATE = msg("Excel turned this cell into a date. Format it as text and type it again")
_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)}  # built in, East Asian ones included
_LITERAL = r'"[^"]*"|\\.'
_WORDED = re.compile(rf"((?:{_LITERAL})*)(0+|#|General)((?:{_LITERAL})*)(?:_.)?")


def number_text(value: float, format_id: int, code: str) -> tuple[str, Message | None]:
    """The text, and its fault if it has one. A format such as `0"F"` or `0"-#8"` is part of what the cell says."""
    if not math.isfinite(value):
        return str(value), None
    if format_id in _DATE_FORMATS or _is_date(code):
        day = datetime(1899, 12, 30) + timedelta(days=min(max(value, 0), 2_000_000))
        return day.date().isoformat(), DATE
    text = f"{value + 0.0:.12g}"  # without the last digits that arithmetic leaves
    if len(code) < 100 and (worded := _WORDED.fullmatch(code.partition(";")[0])):
        before, after = (re.sub(r'["\\]', "", part) for part in (worded[1], worded[3]))
        return (before + text.zfill(worded[2].count("0")) + after if value else text), None
    return text, None


@lru_cache(maxsize=256)
def _is_date(code: str) -> bool:
    return bool(re.search("[dmyhs]", re.sub(rf"{_LITERAL}|\[[^]]*]|_.", "", code[:255]), re.IGNORECASE))
