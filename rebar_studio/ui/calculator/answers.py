"""Each kind of length under one edition. An input that was not asked for is absent, and so earns nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from rebar_studio.codes.anchors import Anchor, Required, anchors_for
from rebar_studio.codes.common import code_name, reaches, rounded_up
from rebar_studio.codes.lengths import Bond, Length, Mesh, NotCovered, Strand, lengths_for
from rebar_studio.codes.tables.meanings import joint_meanings
from rebar_studio.codes.terms import Limit
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg

Given = Mapping[str, Any]


@dataclass(frozen=True)
class Answer:
    length: Length
    remarks: tuple[Message, ...] = ()  # how to read it
    cautions: tuple[Message, ...] = ()  # why it may not be used as it stands


def development(basis: Basis, given: Given) -> Answer:
    lengths, bond, method = lengths_for(basis), _bond(given), given["method"]
    length = lengths.development(bond, method)
    graded, cautions = lengths.development(bond, method, graded=True), list(_ktr_cautions(basis, given))
    if isinstance(graded, Limit) and isinstance(length, Limit) and graded.value > length.value:
        cautions.append(
            msg("ACI 318-19 applies ψg to ld too, which gives {length} cm", length=rounded_up(graded.value))
        )
    return Answer(length, _excess_remarks(basis, given), tuple(cautions))


def compression_development(basis: Basis, given: Given) -> Answer:
    return Answer(lengths_for(basis).compression_development(_bond(given)), _excess_remarks(basis, given))


def lap(basis: Basis, given: Given) -> Answer:
    lengths = lengths_for(basis)
    earned = lengths.lap_class(given.get("share", 100.0), given.get("needed", 100.0))
    name, cautions = given["lap_class"] or earned, list(_ktr_cautions(basis, given))
    if name < earned and lengths.lap_class(1, 1) > name:
        cautions.append(msg("a seismic frame needs class {name}", name=earned))
    elif name < earned:
        cautions.append(msg("class {name} is needed unless laps are staggered or steel is in excess", name=earned))
    length = lengths.lap(_bond(given), name, given["method"], other=given["other"])
    return Answer(length, (msg("Class {name} lap.", name=name),), tuple(cautions))


def compression_lap(basis: Basis, given: Given) -> Answer:
    length = lengths_for(basis).compression_lap(_bond(given), column="lap_ties" in given, other=given["other"])
    remarks = [msg("Only for bars that no load puts in tension.")]
    in_frame = "lap_ties" in given and anchors_for(basis).seismic
    return Answer(length, tuple(remarks), (msg("a column of a special frame needs a lap in tension"),) * in_frame)


def hook(basis: Basis, given: Given) -> Answer:
    anchors, anchor = anchors_for(basis), _anchor(given)
    remarks, thin = list(_excess_remarks(basis, given)), anchors.thin_cover()
    if not reaches(anchor.side_cover, thin.value):
        remarks.append(
            msg(
                "At a free end with top cover under {cover} cm too, it needs ties at 3 db, which then earn no 0.8.",
                cover=thin.value,
            )
        )
    if anchors.seismic:
        remarks.append(msg("Not for a joint of the seismic frame, which has a length of its own."))
    return Answer(anchors.hook(anchor), tuple(remarks), tuple(anchors.cautions(anchor)))


def head(basis: Basis, given: Given) -> Answer:
    anchor = _anchor(given, headed=True)
    length = anchors_for(basis).head(anchor)
    return _anchored(basis, anchor, Required(length, length) if length else None, in_joint=False)


def seismic_hook(basis: Basis, given: Given) -> Answer:
    return _in_joint(basis, _anchor(given))


def seismic_head(basis: Basis, given: Given) -> Answer:
    return _in_joint(basis, _anchor(given, headed=True))


def seismic_straight(basis: Basis, given: Given) -> Answer:
    anchors, anchor = anchors_for(basis), _anchor(given)
    length = anchors.seismic_straight(anchor, top=given["top"], in_core=given["core_length"])
    cautions = tuple(anchors.cautions(anchor, seismic=True))
    return Answer(length or _no_seismic_rules(basis), tuple(joint_meanings(basis)), cautions)


def mesh_development(basis: Basis, given: Given) -> Answer:
    mesh = _mesh(given)
    remarks = [] if mesh.deformed else [msg("To the farther of two cross wires.")]
    length = lengths_for(basis).mesh_development(mesh)
    return Answer(length, (*remarks, *_excess_remarks(basis, given)))


def mesh_lap(basis: Basis, given: Given) -> Answer:
    mesh = _mesh(given)
    if mesh.deformed:
        remark = msg("Between the sheets' edges. Their outer cross wires overlap by 5 cm or more.")
    else:
        remark = msg("Between the sheets' outer cross wires.")
    return Answer(lengths_for(basis).mesh_lap(mesh), (remark,) * (mesh.cross_wire or not mesh.deformed))


def strand_development(basis: Basis, given: Given) -> Answer:
    strand = Strand(diameter=given["strand"], fse=given["fse"], fps=given["fps"], debonded=given["debonded"])
    return Answer(lengths_for(basis).strand_development(strand))


def _bond(given: Given) -> Bond:
    own = {field.name: given[field.name] for field in fields(Bond) if field.name in given}
    if "confined" in given:
        larger = max(given["size"], given.get("other") or given["size"], key=lambda size: size.diameter)
        return replace(Bond.of_class(larger, confined=given["confined"], bundle=given["bundle"]), **own)
    return Bond(**own)


def _anchor(given: Given, *, headed: bool = False) -> Anchor:
    own = {field.name: given[field.name] for field in fields(Anchor) if field.name in given}
    ties, excess = given.get("hook_ties", False), given.get("needed", 100) / 100
    return Anchor(db=given["size"].diameter, headed=headed, close_ties=ties, excess=excess, **own)


def _mesh(given: Given) -> Mesh:
    own = {key: given[key] for key in ("cross_wire", "top", "needed") if key in given}
    if "wire_cover" in given:
        own["cover"] = given["wire_cover"]
    pitch, deformed = given["wire_pitch"], "cross_wire" in given
    return Mesh(
        diameter=given["wire"], pitch=pitch, cross_pitch=given.get("cross_pitch", pitch), deformed=deformed, **own
    )


def _excess_remarks(basis: Basis, given: Given) -> tuple[Message, ...]:
    wasted = given["needed"] < 100 and lengths_for(basis).in_seismic_frame
    return (msg("Excess steel shortens nothing in a seismic frame."),) * wasted


def _ktr_cautions(basis: Basis, given: Given) -> Iterator[Message]:
    """The simplified method knows neither the pitch nor the ties, so it can only name the condition."""
    match lengths_for(basis).least_ktr(_bond(given)):
        case ktr, least if not reaches(ktr.value, least.value):
            yield msg("at a pitch under 15 cm, this grade needs Ktr of {least} cm or more‡", least=least.value)


def _in_joint(basis: Basis, anchor: Anchor) -> Answer:
    anchors = anchors_for(basis)
    if not anchors.seismic:
        return Answer(_no_seismic_rules(basis))
    return _anchored(basis, anchor, anchors.required(anchor), in_joint=True)


def _anchored(basis: Basis, anchor: Anchor, required: Required | None, *, in_joint: bool) -> Answer:
    if required is None:
        return Answer(
            NotCovered(msg("{code} accepts a head only on the evidence of tests", code=code_name(basis.code)))
        )
    anchors = anchors_for(basis)
    remarks, cautions = list(joint_meanings(basis)) if in_joint else [], anchors.cautions(anchor, seismic=in_joint)
    if (least := rounded_up(required.least.value)) < rounded_up(required.needed.value):
        remarks.append(msg("Sources differ. Under {least} cm it fails; from there it gets a warning.", least=least))
    if anchor.headed and (limits := anchors.head_limits(anchor, in_joint=in_joint)):
        if not reaches(anchor.side_cover, limits.cover.value):
            cautions.append(msg("a head needs clear cover of {least} cm or more", least=limits.cover.value))
        if not reaches(anchor.pitch, limits.pitch.value):
            cautions.append(msg("heads need a pitch of {least} cm or more", least=limits.pitch.value))
    if anchor.headed and not in_joint and anchors.seismic:
        remarks.append(msg("Not for a joint of the seismic frame, which has a length of its own."))
    return Answer(required.needed, tuple(remarks), tuple(cautions))


def _no_seismic_rules(basis: Basis) -> NotCovered:
    return NotCovered(msg("{code} has no seismic rules", code=code_name(basis.code)))
