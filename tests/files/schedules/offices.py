"""The example's schedules, to be saved again as other offices would."""

import csv
import io
from dataclasses import replace

import openpyxl
import xlwt

from rebar_studio.assets import resource
from rebar_studio.files.schedules.reading import read_tables
from rebar_studio.files.schedules.sources.opening import grids_of
from rebar_studio.files.schedules.tables.finding import find_tables


def example(name):
    return list(csv.reader(resource("example", f"{name}.csv").read_text(encoding="utf-8-sig").splitlines()))


def lines(text):
    return [line.strip().split(",") for line in text.strip().splitlines()]


def as_text(rows, encoding="utf-8", delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def typed(cell):
    return float(cell) if isinstance(cell, str) and cell.lstrip("-").isdigit() else cell


def as_xlsx(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else typed(cell) for cell in row])
    if change:
        change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def as_xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, typed(cell))
    book.save(content := io.BytesIO())
    return content.getvalue()


def read(*files, **options):
    contents = [it if isinstance(it, bytes) else as_text(it) for it in files]
    grids = [grid for n, content in enumerate(contents, 1) for grid in grids_of(content, f"file{n}")]
    return read_tables(grids, find_tables(grids), **options)


def said(notes):
    return "\n".join(str(note.message) for note in notes)


def sections(reading):
    assert said(reading.problems) == ""
    return {section.id: section for member in reading.members for section in member.sections}


def expected(school, *members):
    return {it.id: replace(it, height=None) for it in school.sections if it.member in members}
