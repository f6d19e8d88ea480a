"""Names the entries of a schedule by their storeys and marks."""

from collections.abc import Iterator
from itertools import pairwise

from rebar_studio.files.schedules.cells import AS_ABOVE, half_width, looks_like_date, name_in
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.entries import Entry
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.results import Note
from rebar_studio.files.schedules.tables.meanings import MEANINGS
from rebar_studio.model.notation import plain
from rebar_studio.model.section import require_name
from rebar_studio.text import msg


def named(rows: Rows, entries: list[Entry]) -> Iterator[Entry]:
    """Those that have a name. A storey or a mark that is given once for a group goes on down."""
    storeys, marks = ([rows.as_written(entry.rows[0], key) for entry in entries] for key in ("storey", "mark"))
    given = [mark for mark in marks if mark]
    marks_go_on = all(storeys) and len(set(given)) == len(given) and 2 * len(given) <= len(marks)
    restated = sum(bool(it) and it == before for before, it in pairwise(storeys))
    storeys_go_on = restated <= storeys.count("")
    _note_spellings(rows, [half_width(it) for it in storeys])
    storey = mark = heading = ""
    for entry in entries:
        row = entry.rows[0]
        if entry.storey != heading:
            storey = heading = entry.storey
        try:
            storey = _carried(rows, row, "storey", storey if storeys_go_on else "", storey == heading)
            mark = _carried(rows, row, "mark", mark if marks_go_on else "", False)
            entry.name = _name(rows, entry, storey, mark, any(storeys))
        except PlacedError as error:
            rows.reading.problems.append(Note(error.place, error.cause))
        else:
            yield entry


def _note_spellings(rows: Rows, storeys: list[str]) -> None:
    first: dict[str, str] = {}
    for storey in dict.fromkeys(storeys):
        if (other := first.setdefault(plain(storey).rstrip("."), storey)) != storey:
            rows.assume(msg('"{text}" and "{other}" are taken as different storeys', text=storey, other=other))


def _carried(rows: Rows, row: int, meaning: str, above: str, is_said: bool) -> str:
    if (text := rows.text(row, meaning)) and text not in AS_ABOVE:
        return text
    if above and not is_said:
        what = MEANINGS[rows.table.kind][meaning]
        rows.assume(
            msg('Where "{what}" is empty, it is the one above', what=what), rows.grid.place(row, rows.at[meaning])
        )
    return above


def _name(rows: Rows, entry: Entry, storey: str, mark: str, needs_storey: bool) -> str:
    row, parts = entry.rows[0], []
    for meaning, text in (("storey", storey), ("mark", mark))[0 if storey or needs_storey else 1 :]:
        with rows.blaming(row, meaning):
            parts.append(name_in(text))
            require_name("/".join(parts))
        if parts[-1] != text:
            rows.assume(msg("Full-width letters and digits in names were read as ordinary ones"))
        if looks_like_date(text):
            entry.assumed.append(msg('"{text}" is taken as a name, though Excel may have made it a date', text=text))
    return "/".join(parts)
