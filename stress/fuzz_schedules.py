"""Feeds damaged input to the readers of bar notation and of schedules, and reports any traceback or hang.

python -m stress.fuzz_schedules notation|schedules SECONDS [SEED]

Each input follows from its number alone, so `--only NUMBER` repeats a find.
"""

import csv
import faulthandler
import io
import random
import sys
import time
import traceback
import zipfile
from argparse import ArgumentParser
from collections import Counter
from contextlib import suppress
from functools import cache
from html import escape

from rebar_studio.assets import resource
from rebar_studio.errors import InputError
from rebar_studio.files.importing import project_of
from rebar_studio.files.schedules import cells
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.sources.opening import grids_of
from rebar_studio.files.schedules.tables.finding import as_kind, find_tables
from rebar_studio.files.schedules.tables.meanings import KINDS, MEANINGS
from rebar_studio.model import notation
from rebar_studio.model.materials import Basis

Rows = list[list[str]]
SLOW, HANG = 5, 120  # seconds of processor time, and of the clock
STEEL = ["8-#8", "14-D25", "4-#8+2-#7", "12-#10+4-#8", "#4@10", "2#4@15", "#4@10-15", "19-#4@10", "D13@100mm"]
STEEL += ["2#4EF", "每側2-#4", "80x80", "Φ80", "7,500", "9999-#8", "#4@0", "60-#18", "#4@10螺旋"]
PIECES = [*"0123456789#D@-+~/.,x×Φ()EF支 \t\n\0０＃＠²٣①\"'=", "cm", "mm", "m", "inf", "nan", "e9", "9999"]
PIECES += ["9" * 5000, " " * 5000]
WORDS = """樓層 編號 柱編號 尺寸 直徑 主筋 上層筋 下層筋 箍筋 號數 間距 左端 中央 端部 第二排 腰筋 X向 mm m 單位:mm
合計 備註 RF B1 2F 同上 同左 - 0 1 3 60 400 800 0.8 1e9 -5 nan inf #REF! =1+1 level east column_below roof
構材保護層 構材樓高"""


def changed_text(text: str, dice: random.Random) -> str:
    for _ in range(dice.randrange(4)):
        at = dice.randint(0, len(text))
        text = text[:at] + dice.choice(["", *PIECES]) + text[at + dice.randrange(3) :]
    return text


def try_notation(dice: random.Random) -> str:
    text, outcome = changed_text(dice.choice(STEEL), dice), "refused"
    for parse in (notation.parse_bars, notation.parse_side_bars, notation.parse_mixed_bars):
        with suppress(InputError):
            found, outcome = parse(text), "read"
            for bars in found if isinstance(found, tuple) else [found]:
                assert 1 <= bars.count <= 400 and notation.parse_bars(str(bars)) == bars
    with suppress(InputError):
        ties, outcome = notation.parse_ties(text, dice.choice(("cm", "mm"))), "read"
        assert 3 <= ties.spacing <= 100 and 1 <= ties.count <= notation.MOST_STIRRUPS
    for read in (notation.parse_number, notation.parse_count, cells.count_in, lambda it: cells.length_in(it, "mm")):
        with suppress(InputError):
            assert abs(read(text)) < 1e12
    with suppress(InputError):
        cells.outline_in(text, "cm")
    return outcome


@cache
def example(name: str) -> Rows:
    return list(csv.reader(resource("example", f"{name}.csv").read_text(encoding="utf-8-sig").splitlines()))


def changed_rows(dice: random.Random) -> Rows:
    rows = [list(row) for name in ("columns", "beams", "joints") if dice.random() < 0.6 for row in example(name)] or [
        [""]
    ]
    for _ in range(dice.randrange(6)):
        row, column, move = dice.randrange(len(rows)), dice.randrange(14), dice.randrange(10)
        if move < 5:
            text = dice.choice(
                [*WORDS.split(), *STEEL, "", changed_text("".join(rows[row][column : column + 1]), dice)]
            )
            rows[dice.choice((row, row, 0, min(1, len(rows) - 1)))][column : column + 1] = [text]
        elif move == 5:
            rows.insert(row, list(dice.choice([[], [dice.choice(WORDS.split())], dice.choice(rows)])))
        elif move == 6 and len(rows) > 1:
            del rows[row]
        elif move == 7:
            rows = [it[:column] + it[column + 1 :] for it in rows]
        elif move == 8:
            rows = [it[::-1] for it in rows]
        else:
            rows = [[*it, *[""] * (column % 2), *rows[(n + row) % len(rows)]] for n, it in enumerate(rows)]
    return rows


def changed_bytes(content: bytes, dice: random.Random) -> bytes:
    for _ in range(dice.choice((0, 0, 1, 2, 8))):
        at, new = dice.randrange(len(content) + 1), dice.choice([dice.randbytes(1), b"\0", b"\xff", b"9", b'"'])
        content = content[:at] if dice.random() < 0.05 else content[:at] + new + content[at + 1 :]
    return content


def as_text(rows: Rows, dice: random.Random) -> bytes:
    csv.writer(text := io.StringIO(), delimiter=dice.choice(",\t;|")).writerows(rows)
    return text.getvalue().encode(dice.choice(("utf-8", "utf-16", "utf-16-le", "cp950", "gb18030")), "replace")


def as_page(rows: Rows, dice: random.Random) -> bytes:
    spans = [""] * 3000 + [" colspan=3", " rowspan=4"] * 10 + [" colspan=9999999"]
    lines = ("".join(f"<td{dice.choice(spans)}>{escape(cell)}" for cell in row) for row in rows)
    return f"<table><tr>{'<tr>'.join(lines)}</table>".encode()


def as_xls(rows: Rows, dice: random.Random) -> bytes:
    import xlwt  # type: ignore[import-untyped]

    sheet = (book := xlwt.Workbook()).add_sheet("2F")
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts[:256]):
            sheet.write(row, column, int(text) if text.isascii() and text.isdigit() and len(text) < 9 else text)
    sheet.merged_ranges.append((top := dice.randrange(9), top + dice.randrange(4), 0, dice.randrange(4)))
    book.save(content := io.BytesIO())
    return content.getvalue()


def as_xlsx(rows: Rows, dice: random.Random) -> bytes:
    """Its XML is damaged too, since damage to the archive seldom gets past the checksum."""
    from openpyxl import Workbook

    sheet = (book := Workbook()).worksheets[0]
    for row in rows:
        sheet.append(
            [int(it) if it.isascii() and it.isdigit() and len(it) < 9 else it.replace("\0", "") or None for it in row]
        )
    sheet.merge_cells(
        None, top := dice.randint(1, 9), left := dice.randint(1, 9), top + dice.randrange(4), left + dice.randrange(3)
    )
    sheet.cell(dice.randint(1, 9), 3).number_format = dice.choice(["m/d", '0"F"', "0.00"])
    book.save(content := io.BytesIO())
    with zipfile.ZipFile(content) as source, zipfile.ZipFile(copy := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(zipfile.ZipInfo(name), changed_bytes(part, dice) if dice.random() < 0.2 else part)
    return copy.getvalue()


def try_schedules(dice: random.Random) -> str:
    form = dice.choice([as_text, as_text, as_text, as_page, as_xls, as_xlsx])
    try:
        grids = grids_of(changed_bytes(form(changed_rows(dice), dice), dice), "file")
        tables = find_tables(grids)
    except InputError as error:
        return f"{form.__name__}, {'refused' if str(error) else 'no message'}"
    if tables and dice.random() < 0.2:  # as a user may in the dialog
        table = as_kind(tables[0], dice.choice(list(KINDS))) if dice.random() < 0.3 else tables[0]
        tables[0] = table.with_meaning(dice.choice(table.columns).index, dice.choice(list(MEANINGS[table.kind])))
    reading = read_tables(grids, tables)
    assert all(str(note.message) for note in (*reading.assumptions, *reading.skipped, *reading.problems))
    assert reading.problems or reading.members or reading.joints, "nothing was read, and nothing said"
    if not reading.problems:
        project_of(reading, Basis())
    return f"{form.__name__}, {'faults named' if reading.problems else 'read'}"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=("notation", "schedules"))
    parser.add_argument("seconds", type=float)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    parser.add_argument("--only", type=int)
    given = parser.parse_args()
    attempt = try_notation if given.target == "notation" else try_schedules
    outcomes, finds, end = Counter[str](), set[str](), time.monotonic() + given.seconds
    for number in range(given.seed * 10**9, 10**18) if given.only is None else [given.only]:
        if given.target == "schedules" or number % 100 == 0:
            faulthandler.dump_traceback_later(HANG, exit=True)
        start = time.process_time()
        try:
            outcomes[attempt(random.Random(number))] += 1
            assert time.process_time() - start < SLOW, "too slow"
        except Exception as error:
            outcomes["FIND"] += 1
            if (place := str(traceback.extract_tb(error.__traceback__)[-1])) not in finds:
                finds.add(place)
                print(f"Input {number}:", traceback.format_exc()[-900:], flush=True)
        if time.monotonic() > end:
            break
    print(
        f"{outcomes.total():,} inputs in {time.process_time():.0f} s of processor time:", dict(sorted(outcomes.items()))
    )
    return bool(finds)


if __name__ == "__main__":
    sys.exit(main())
