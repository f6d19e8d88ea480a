"""Which layer of a beam each of its rows gives."""

from collections.abc import Collection

from rebar_studio.files.schedules.cells import is_nothing
from rebar_studio.files.schedules.grid import PlacedError
from rebar_studio.files.schedules.readers.entries import Entry
from rebar_studio.files.schedules.readers.rows import Rows
from rebar_studio.files.schedules.tables.meanings import MEANINGS, layer_of
from rebar_studio.files.schedules.tables.words import Tags, face_in_label, tags_of_label
from rebar_studio.model.steel import FACES, Face
from rebar_studio.text import Message, msg

_BY_POSITION = ["top1", "top2", "bottom2", "bottom1"]
_OTHER_STACKS = (["top", "bottom"], ["top1", "bottom1"], ["top1", "top2", "top3", "bottom3", "bottom2", "bottom1"])
_OTHER_STEEL = ("stirrups", "side", "each")
_ADDED = ("added_top", "added_bottom")
_UNLABELLED = msg("Each row of this beam needs a label of its own, such as 上層筋, 上層第二排 or 下層筋")


def _tags(rows: Rows, row: int) -> Tags:
    return tags_of_label(rows.as_written(row, "layer"))


def label_of(rows: Rows, row: int) -> str:
    """`top1`, `bottom2`, `top` where the label has no number, or the part that is no layer."""
    tags = _tags(rows, row)
    if "side" in tags:
        return "each" if "each" in tags else "side"
    if "ties" in tags:
        return "stirrups"
    faces = "".join(sorted(tags & set(FACES)))
    return layer_of(faces, tags) if "added" in tags else faces + "".join(sorted(tags & {"1", "2", "3"}))


def runs_through(rows: Rows, row: int) -> bool:
    return bool(_tags(rows, row) & {"through", "side"})


class Stacks:
    """Real files label their bottom rows as top rows too, so labels count only where position cannot be right."""

    def __init__(self, rows: Rows, entries: list[Entry], middle: int, other_steel: Collection[str]) -> None:
        """`other_steel` are the parts that have rows among the layers, and no columns."""
        self._rows, self._middle, self._no_layers = rows, middle, {*other_steel, *_ADDED}
        tags = (_tags(rows, row) for entry in entries for row in entry.rows)
        self._has_kinds = any(it & {"added", "through"} for it in tags)
        self._needs_labels = bool(other_steel) or (self._has_kinds and not all(map(self._lies_in_order, entries)))
        stacks = [self._stack(entry) for entry in entries]
        fours = [stack for stack in stacks if len(stack) == 4]
        lack_outer = any(self._named(it) and (self._is_empty(it[0]) or self._is_empty(it[3])) for it in fours)
        # Where empty layers keep their rows, a beam with fewer has lost one.
        keeps_rows = any(self._is_empty(row) for stack in fours for row in stack)
        self._by_label = self._needs_labels or lack_outer or not (keeps_rows or all(map(self._has_positions, stacks)))

    def layers(self, entry: Entry, face: Face) -> list[int]:
        """Their rows, from the face inward."""
        stack = self._stack(entry)
        misplaced = self._misplaced(stack)
        if (self._by_label or misplaced) and (named := self._named(stack)):
            self._rows.assume(msg("Layers were read by their labels: the first of each face is the outer one"))
            return [named[it] for it in sorted(named) if it.startswith(face)]
        if self._needs_labels or misplaced:
            unlabelled = [row for row in stack if not label_of(self._rows, row).startswith(FACES)]
            raise self._fault([*unlabelled, *misplaced, entry.rows[0]][0], "layer", _UNLABELLED)
        if not self._has_positions(stack):
            problem = msg(
                "A beam takes four rows (two top layers, then two bottom layers), not {count}", count=len(stack)
            )
            raise self._fault(entry.rows[0], "mark", problem)
        if len(stack) == 4 and (self._has_kinds or not all(map(_agrees, self._labels(stack), _BY_POSITION))):
            self._note_position(entry, stack)
        return (stack if face == "top" else stack[::-1])[: len(stack) // 2]

    def added(self, entry: Entry, face: Face) -> int | None:
        found = [row for row in entry.rows if self._needs_labels and label_of(self._rows, row) == f"added_{face}"]
        if len(found) > 1:
            raise self._fault(found[1], "layer", _UNLABELLED)
        return found[0] if found else None

    def _fault(self, row: int, meaning: str, problem: Message) -> PlacedError:
        return PlacedError(self._rows.grid.place(row, self._rows.at[meaning]), problem)

    def _lies_in_order(self, entry: Entry) -> bool:
        """Four rows of which the outer two have bars throughout, and only the inner two are added bars."""
        rows, stack = self._rows, entry.rows
        if len(stack) != 4:
            return False
        columns = [column for meaning, column in rows.at.items() if meaning.startswith("bars")]
        against = ({"bottom", "added", "2"}, {"bottom", "through", "1"}, {"top", "through", "1"}, {"top", "added", "2"})
        has_outer = not any(is_nothing(rows.grid.text(row, column)) for row in stack[::3] for column in columns)
        return has_outer and not any(_tags(rows, row) & tags for row, tags in zip(stack, against, strict=True))

    def _misplaced(self, stack: list[int]) -> list[int]:
        """Of four rows, those that are called bottom bars in the place of top bars, or that are no layer at all."""
        rows = stack if len(stack) == 4 else []
        labels = (label_of(self._rows, row) or face_in_label(self._rows.as_written(row, "layer")) for row in rows)
        ends = [self._rows.as_written(row, "layer")[-2:] for row in rows]
        is_of_faces = ends[:2] == ends[2:] or ends[1:3] == ["下排", "上排"]  # upper and lower within each face
        tops = 1 if is_of_faces else 2
        return [rows[n] for n, it in enumerate(labels) if it in _OTHER_STEEL or (n < tops and it.startswith("bottom"))]

    def _note_position(self, entry: Entry, stack: list[int]) -> None:
        self._rows.assume(
            msg("Layers were read by position, whatever their labels say: top 1, top 2, bottom 2, bottom 1"),
            self._rows.grid.place(stack[0], self._rows.at.get("layer", self._rows.at["mark"])),
        )
        if self._named(stack):  # these labels make sense, and may well be right
            for row, label, position in zip(stack, self._labels(stack), _BY_POSITION, strict=True):
                if not _agrees(label, position):
                    text, what = self._rows.text(row, "layer"), MEANINGS["beam"][f"{position}:all"]
                    entry.assumed.append(
                        msg('Against its label, the row "{text}" was read as: {what}', text=text, what=what)
                    )

    def _stack(self, entry: Entry) -> list[int]:
        rows = entry.rows
        if self._needs_labels:
            return [row for row in rows if label_of(self._rows, row) not in self._no_layers]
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
    return label in (position, position[:-1], position[-1])
