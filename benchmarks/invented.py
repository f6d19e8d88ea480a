"""Schedules of buildings that do not exist, drawn from seeds."""

import csv
from itertools import product
from pathlib import Path
from random import Random

Cells = list[object]

_COLUMNS = "樓層,柱編號,X向柱寬,Y向柱寬,主筋,X向支數,Y向支數,圍束區,非圍束區,X向繫筋,Y向繫筋"
_BEAMS = "樓層,編號,RC梁寬,RC梁深,上層主筋,,,下層主筋,,,箍筋,,,腰筋,梁長"
_JOINTS = "mark,column_below,column_above,east,west,north,south,ew_offset,ns_offset"
_ACROSS, _DEEP, _STOREYS = 5, 4, 11  # lines of columns each way
_LISTED = 184  # joints


def tower(folder: Path) -> list[Path]:
    """As in a real building, a column keeps its steel for three storeys and a beam for two."""
    columns, beams, joints = list[Cells](), list[Cells](), list[Cells]()
    for level, x, y in product((0, _STOREYS, *range(1, _STOREYS)), range(_ACROSS), range(_DEEP)):
        floor, place = f"{level + 1}F", f"{x + 1}{'ABCD'[y]}"
        if level:
            columns.append([floor, f"C{place}", *_column(Random(f"{place} {(level - 1) // 3}"), 90 - 10 * (level > 6))])
        spans = {"G": x + 1 < _ACROSS, "B": y + 1 < _DEEP}
        for kind in filter(spans.get, spans):
            beams.append([floor, kind + place, *_beam(Random(f"{kind}{place} {(level + 1) // 2}"), ground=not level)])
        sides = (f"G{place}" * spans["G"], f"G{x}{'ABCD'[y]}" * (x > 0))
        sides_across = (f"B{place}" * spans["B"], f"B{x + 1}{'ABCD'[y - 1]}" * (y > 0))
        below, above = f"{floor}/C{place}" * (level > 0), f"{level + 2}F/C{place}" * (level < _STOREYS)
        offsets = [10 * ((at == last - 1) - (at == 0)) * (level > 0) for at, last in ((y, _DEEP), (x, _ACROSS))]
        met = [side and f"{floor}/{side}" for side in (*sides, *sides_across)]
        joints.append([f"{floor}-{place}", below, above, *met, *offsets])
    return _written(folder, columns, beams, joints[:_LISTED])


def unlike_joints(folder: Path, seeds: range) -> list[Path]:
    """Each has a column and two beams whose sizes no other has, so that nothing worked out for one serves another."""
    columns, beams, joints = list[Cells](), list[Cells](), list[Cells]()
    for seed in seeds:
        chance, more = Random(seed), seed / 20
        columns.append(["2F", f"C{seed}", *_column(chance, 80 + more)])
        beams += [["2F", f"{kind}{seed}", *_beam(chance, more=more)] for kind in "GB"]
        column, girder, beam = (f"2F/{kind}{seed}" for kind in "CGB")
        below, above = chance.choice([(column, column), (column, column), (column, "")])
        west, south = (chance.choice([name, ""]) for name in (girder, beam))
        joints.append([f"J{seed}", below, above, girder, west, beam, south, 0, 0])
    return _written(folder, columns, beams, joints)


def _column(chance: Random, side: float) -> Cells:
    x, y = chance.randint(5, 7), chance.randint(5, 7)
    bars = f"{2 * (x + y) - 4}-#{chance.choice([8, 8, 10])}"
    return [side, side, bars, x, y, "#4@10", "#4@15", min(y - 2, 3), min(x - 2, 3)]


def _beam(chance: Random, *, ground: bool = False, more: float = 0) -> Cells:
    width, depth = (70, 150) if ground else (chance.choice([50, 60]), chance.choice([70, 80]) + more)
    size, most = chance.choice([8, 8, 10]), width // 10
    top, bottom = ([f"{chance.randint(3, most - less)}-#{size}" for less in row] for row in ((0, 2, 0), (1, 0, 1)))
    side = "6#4EF" if ground else "1#4EF"
    return [width, depth, *top, *bottom, "2#4@10", "2#4@15", "2#4@10", side, chance.randrange(600, 901, 50)]


def _written(folder: Path, columns: list[Cells], beams: list[Cells], joints: list[Cells]) -> list[Path]:
    folder.mkdir(parents=True)
    tables = {"columns": (_COLUMNS, columns), "beams": (_BEAMS, beams), "joints": (_JOINTS, joints)}
    for name, (headings, rows) in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([headings.split(","), *rows])
    return [folder / f"{name}.csv" for name in tables]
