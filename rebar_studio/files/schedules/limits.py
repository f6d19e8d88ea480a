"""How much a schedule may hold. Each limit lies far above a tower's schedules."""

from rebar_studio.errors import InputError
from rebar_studio.text import Message, msg

FILE_MB, UNPACKED_MB = 30, 100
SHEETS, ROWS, COLUMNS, CELLS, CELL_LENGTH = 250, 100_000, 1_000, 3_000_000, 10_000
TABLES = 1_000
DAMAGED = msg("This Excel workbook is damaged or cut off. Open it in Excel and save it again")


def require_within(what: Message, count: float, most: int) -> None:
    if count > most:
        raise InputError(msg("{what} is over the limit of {most}", what=what, most=f"{most:,}"))


def require_file_size(size: int) -> None:
    require_within(msg("The size of the file (MB)"), size / 1e6, FILE_MB)


def require_sheets(count: int) -> None:
    require_within(msg("The number of sheets"), count, SHEETS)
