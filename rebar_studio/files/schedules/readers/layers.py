"""Which layer of a beam each of its rows gives, and the layers of a cell that holds several."""

import re

from rebar_studio.errors import require
from rebar_studio.files.schedules.cells import is_nothing
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.rows import Entry, Rows
from rebar_studio.files.schedules.sections import Mixed, total
from rebar_studio.files.schedules.tables.meanings import MEANINGS
from rebar_studio.files.schedules.tables.words import tags_of_label
from rebar_studio.model.steel import FACES
from rebar_studio.text import msg

_BY_POSITION = ["top1", "top2", "bottom2", "bottom1"]
_OTHER_STACKS = (["top", "bottom"], ["top1", "bottom1"], ["top1", "top2", "top3", "bottom3", "bottom2", "bottom1"])
_OTHER_STEEL = ("stirrups", "side", "each")


def label_of(rows: Rows, row: int) -> str:
    """`top1`, `bottom2`, `top` where the label has no number, or the part that is no layer."""
    tags = tags_of_label(rows.grid.text(row, rows.at.get("layer", -1)))
    if "side" in tags:
        return "each" if "each" in tags else "side"
    if "ties" in tags:
        return "stirrups"
    return "".join([*sorted(tags & set(FACES)), *sorted(tags & {"1", "2", "3"})])


class Stacks:
    """Real files mislabel their rows, so labels count only in a table that cannot be read by position."""

    def __init__(self, rows: Rows, entries: list[Entry], middle: int, has_other_rows: bool) -> None:
        self._rows, self._middle, self._has_other_rows = rows, middle, has_other_rows
        stacks = [self._stack(entry) for entry in entries]
        fours = [stack for stack in stacks if len(stack) == 4]
        lack_outer = any(self._named(it) and (self._is_empty(it[0]) or self._is_empty(it[3])) for it in fours)
        # Where empty layers keep their rows, a beam with fewer has lost one.
        keeps_rows = any(self._is_empty(row) for stack in fours for row in stack)
        self._by_label = has_other_rows or lack_outer or not (keeps_rows or all(map(self._has_positions, stacks)))

    def faces(self, entry: Entry) -> tuple[list[int], list[int]]:
        """The rows of the top and of the bottom, from the face inward."""
        stack = self._stack(entry)
        if self._by_label and (named := self._named(stack)):
            self._rows.assume(msg("Layers were read by their labels: the first of each face is the outer one"))
            top, bottom = ([named[it] for it in sorted(named) if it.startswith(face)] for face in FACES)
            return top, bottom
        if self._has_other_rows:
            row = next((row for row in stack if not label_of(self._rows, row)), entry.rows[0])
            problem = msg("Each row of this beam needs a label of its own, such as 上層筋, 上層第二排 or 下層筋")
            raise PlacedError(self._rows.grid.place(row, self._rows.at["layer"]), problem)
        if not self._has_positions(stack):
            problem = msg(
                "A beam takes four rows (two top layers, then two bottom layers), not {count}", count=len(stack)
            )
            raise PlacedError(self._rows.grid.place(entry.rows[0], self._rows.at["mark"]), problem)
        if len(stack) == 4 and not all(map(_agrees, self._labels(stack), _BY_POSITION)):
            self._note_position(entry, stack)
        half = len(stack) // 2
        return stack[:half], stack[: half - 1 : -1]

    def _note_position(self, entry: Entry, stack: list[int]) -> None:
        self._rows.assume(
            msg("Layers were read by position, whatever their labels say: top 1, top 2, bottom 2, bottom 1")
        )
        labels = self._labels(stack)
        if self._named(stack) or set(labels) & set(_OTHER_STEEL):  # these labels make sense, and may well be right
            for row, label, position in zip(stack, labels, _BY_POSITION, strict=True):
                if not _agrees(label, position):
                    text, what = self._rows.text(row, "layer"), MEANINGS["beam"][f"{position}:all"]
                    entry.assumed.append(
                        msg('Against its label, the row "{text}" was read as: {what}', text=text, what=what)
                    )

    def _stack(self, entry: Entry) -> list[int]:
        rows = entry.rows
        if self._has_other_rows:
            return [row for row in rows if label_of(self._rows, row) not in _OTHER_STEEL]
        # An empty row among four is an empty layer.
        return list(range(rows[0], rows[-1] + 1)) if rows[-1] - rows[0] == 3 else rows

    def _labels(self, stack: list[int]) -> list[str]:
        return [label_of(self._rows, row) for row in stack]

    def _has_positions(self, stack: list[int]) -> bool:
        return len(stack) == 4 or self._labels(stack) in _OTHER_STACKS

    def _is_empty(self, row: int) -> bool:
        return is_nothing(self._rows.grid.text(row, self._middle))

    def _named(self, stack: list[int]) -> dict[str, int]:
        """The row of each layer, if every row names one of its own and both faces have their first."""
        named = {f"{it}1" if it in FACES else it: row for it, row in zip(self._labels(stack), stack, strict=True)}
        is_whole = len(named) == len(stack) and all(it.startswith(FACES) for it in named)
        return named if is_whole and named.keys() >= {"top1", "bottom1"} else {}


def _agrees(label: str, position: str) -> bool:
    return label in ("", position, position[:-1], position[-1])


def layers_in(text: str) -> list[str]:
    """The parts of `4-#8/2-#8`, or of a cell with a line for each layer."""
    parts = [part.strip() for part in re.split(r"[/／\n]", text)]
    is_stack = len(parts) <= 3 and all(re.fullmatch(r"\d.*[#＃DdＤ].*\d", part) for part in parts)
    return parts if is_stack else [text]


def from_the_face(layers: list[Mixed], face: str, text: str) -> list[Mixed]:
    """Bottom layers are written from the face by some offices, and as they lie by others."""
    orders = [layers, layers[::-1]] if face == "bottom" else [layers]
    likely = {tuple(it) for it in orders if sorted(it, key=total, reverse=True) == it}
    problem = msg('"{text}" does not show which layer is the outer one. Give each layer its own column', text=text)
    require(len(likely) == 1, problem)
    return list(likely.pop())
