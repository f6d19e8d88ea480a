"""The lengths that the calculator offers, the inputs that each takes, and its answer in every edition."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from rebar_studio.codes import EDITIONS
from rebar_studio.codes.common import rounded_up
from rebar_studio.codes.lengths import NotCovered
from rebar_studio.codes.scope import beyond_scope
from rebar_studio.codes.tables.meanings import class_meanings
from rebar_studio.errors import InputError
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg, paragraph, tr
from rebar_studio.ui.calculator import answers
from rebar_studio.ui.calculator.answers import Answer, Given
from rebar_studio.ui.calculator.inputs import INPUTS, MATERIALS, entry_text

Entries = Mapping[str, str]


@dataclass(frozen=True)
class Kind:
    title: Message
    answer: Callable[[Basis, Given], Answer]
    inputs: str  # keys of INPUTS, parted by spaces
    in_joint: bool = False  # of a special frame, whatever the project's


_BAR = "size bundle fc fy concrete"
_HEAD = f"{_BAR} coating side_cover pitch tie_share in_core"
_WIRE = "wire wire_pitch fc fy concrete seismic needed"
_DEFORMED = f"{_WIRE} wire_cover cross_wire top coating"
_BY_METHOD = {
    "simplified": "confined",
    "detailed": "cover side_cover spacing atr s n code_cover least_ties close_ties spiral fyt",
}
KINDS = {
    "development": Kind(
        msg("Development in tension"), answers.development, f"{_BAR} method top coating seismic needed"
    ),
    "compression": Kind(
        msg("Development in compression"), answers.compression_development, f"{_BAR} close_ties spiral seismic needed"
    ),
    "hook": Kind(msg("Standard hook"), answers.hook, f"{_HEAD} tail_cover hook_ties seismic needed"),
    "head": Kind(msg("Headed bar"), answers.head, f"{_HEAD} seismic"),
    "seismic hook": Kind(msg("Hook in a seismic joint"), answers.seismic_hook, _HEAD, in_joint=True),
    "seismic head": Kind(msg("Head in a seismic joint"), answers.seismic_head, _HEAD, in_joint=True),
    "seismic straight": Kind(
        msg("Straight bar in a seismic joint"),
        answers.seismic_straight,
        f"{_BAR} coating top core_length",
        in_joint=True,
    ),
    "lap": Kind(msg("Lap in tension"), answers.lap, f"{_BAR} other lap_class method top coating seismic"),
    "compression lap": Kind(msg("Lap in compression"), answers.compression_lap, f"{_BAR} other seismic"),
    "column lap": Kind(
        msg("Column lap in compression"), answers.compression_lap, f"{_BAR} other spiral lap_ties seismic"
    ),
    "deformed wire": Kind(msg("Welded deformed wire: development"), answers.mesh_development, _DEFORMED),
    "deformed wire lap": Kind(msg("Welded deformed wire: lap"), answers.mesh_lap, _DEFORMED),
    "plain wire": Kind(msg("Welded plain wire: development"), answers.mesh_development, f"{_WIRE} cross_pitch"),
    "plain wire lap": Kind(msg("Welded plain wire: lap"), answers.mesh_lap, f"{_WIRE} cross_pitch"),
    "strand": Kind(msg("Prestressing strand"), answers.strand_development, "strand fse fps debonded"),
}


@dataclass(frozen=True)
class Result:
    """One edition's answer, in words."""

    code: str
    length: str
    source: str
    working: str
    cautions: str
    remarks: str


def inputs_of(kind: Kind, entries: Entries) -> list[str]:
    keys = kind.inputs.split()
    if "method" in keys:
        keys += _BY_METHOD[entries["method"]].split()
    if "lap_class" in keys and not entries["lap_class"]:
        keys += ["share", "needed"]
    return [key for key in INPUTS if key in keys]


def problems_of(kind: Kind, entries: Entries) -> dict[str, str]:
    """Why each entry that cannot be used is refused."""
    problems = {}
    for key in inputs_of(kind, entries):
        try:
            INPUTS[key].parse(entries[key])
        except InputError as error:
            problems[key] = str(error)
    return problems


def results_of(kind: Kind, entries: Entries) -> list[Result]:
    given = {key: INPUTS[key].parse(entries[key]) for key in inputs_of(kind, entries)}
    materials = {key: given[key] for key in MATERIALS if key in given}
    basis = replace(Basis(seismic="special" if kind.in_joint else "none"), **materials)
    return [_result(kind, replace(basis, code=code), given) for code in EDITIONS]


def _result(kind: Kind, basis: Basis, given: Given) -> Result:
    answer = kind.answer(basis, given)
    if isinstance(length := answer.length, NotCovered):
        return Result(basis.code, tr("Not in this edition"), "", "", "", str(length.reason))
    clause = tr("Clause {clause}", clause=length.clause) if length.clause else ""
    secondary = tr("‡ From summaries of the code, not from its own text") if length.secondary else ""
    beyond = (msg("Out of range: {problem}.", problem=it) for it in beyond_scope(basis, given.get("size")))
    return Result(
        basis.code,
        f"{rounded_up(length.value)} cm{' ‡' * length.secondary}",
        "\n".join(filter(None, (clause, secondary))),
        length.formula.replace("; ", "\n"),
        "\n".join(map(str, (*beyond, *(msg("Caution: {problem}.", problem=it) for it in answer.cautions)))),
        "\n".join(map(str, answer.remarks)),
    )


def explanation(kind: Kind, entries: Entries) -> str:
    """Of the inputs whose labels cannot say it all."""
    keys = inputs_of(kind, entries)
    texts = [msg("Formulas are in cm and kgf/cm². Lengths are rounded up to whole cm.")]
    if "confined" in keys:
        texts += class_meanings(Basis())
    if "core_length" in keys:
        texts.append(msg("Leave the length inside the core empty where the whole length lies there."))
    if "tail_cover" in keys:
        texts.append(msg("A 180° hook needs no cover beyond its tail: leave that at 5 cm."))
    return paragraph(texts)


def as_text(kind: Kind, entries: Entries) -> str:
    """The question and every answer, to paste into a calculation note."""
    return "\n".join(_lines(kind, entries))


def _lines(kind: Kind, entries: Entries) -> Iterator[str]:
    yield str(kind.title)
    for key in inputs_of(kind, entries):
        if text := entry_text(key, entries[key]):
            yield tr("{place}: {problem}", place=INPUTS[key].label, problem=text)
    for result in results_of(kind, entries):
        yield ""
        yield tr("{place}: {problem}", place=result.code, problem=result.length)
        yield from filter(None, (result.cautions, result.source, result.working, result.remarks))
