"""The project: settings, sections, beams and joints. An edit makes a new one."""

from collections.abc import Mapping, Sized
from dataclasses import field, replace
from functools import cached_property

from rebar_studio.errors import InputError, require, require_range
from rebar_studio.model import limits
from rebar_studio.model.acceptance import Acceptance
from rebar_studio.model.joint import AXIS, REQUIRED, SIDES, Joint, Kind
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import extent, web_extent
from rebar_studio.model.section import Section, require_unique
from rebar_studio.model.sheets import LabelPlace, SheetSettings
from rebar_studio.model.underlay import Underlay
from rebar_studio.records import frozen_keywords
from rebar_studio.text import msg


@frozen_keywords
class Beam:
    """Ties a beam's three sections together. Left is west or south."""

    left: str
    middle: str
    right: str
    span: float | None = None  # centre to centre of its supports
    support_width: float | None = None

    def __post_init__(self) -> None:
        if self.span is not None:
            require_range(msg("The span (cm)"), self.span, 30, 10_000)
        if self.support_width is not None:
            require_range(msg("The support width (cm)"), self.support_width, 1, 1000)

    @property
    def sections(self) -> tuple[str, str, str]:
        return self.left, self.middle, self.right


@frozen_keywords
class Project:
    name: str = ""
    basis: Basis = field(default_factory=Basis)
    sheets: SheetSettings = field(default_factory=SheetSettings)
    sections: tuple[Section, ...] = ()
    beams: tuple[Beam, ...] = ()
    joints: tuple[Joint, ...] = ()
    accepted: tuple[Acceptance, ...] = ()
    vibrator: float = 4.5  # the diameter of its head
    chosen: tuple[str, ...] = ()  # the ids of the joints that stand for their kinds in the drawing set
    labels: tuple[LabelPlace, ...] = ()
    underlays: tuple[Underlay, ...] = ()  # kept apart from the sections, whose values are the keys of caches

    def __post_init__(self) -> None:
        require_range(msg("The length of a name"), len(self.name), 0, limits.NAME)
        require_counts(vars(self))
        require_range(msg("The vibrator's head (cm)"), self.vibrator, 1, 20)
        require_unique([*(s.id for s in self.sections), *(j.id for j in self.joints)])
        require_unique(section.key for section in self.sections)
        require_unique(joint.mark for joint in self.joints)
        require_unique(underlay.section for underlay in self.underlays)
        require_range(msg("The number of objects in underlays"), sum(map(len, self.underlays)), 0, limits.UNDERLAYS)
        for beam in self.beams:
            for section in beam.sections:
                _member(self.section_by_id, section, "beam")
        for joint in self.joints:
            try:
                check_members(joint, self.section_by_id)
            except InputError as error:
                raise error.at(joint.mark) from None

    @cached_property
    def section_by_id(self) -> dict[str, Section]:
        return {section.id: section for section in self.sections}

    @cached_property
    def beam_by_section(self) -> dict[str, Beam]:
        return {section: beam for beam in self.beams for section in beam.sections}

    @property
    def items(self) -> list[Section | Joint]:
        return [*self.sections, *self.joints]

    @cached_property
    def _accepted_by_item(self) -> dict[str, list[Acceptance]]:
        found: dict[str, list[Acceptance]] = {}
        for answer in self.accepted:
            found.setdefault(answer.item, []).append(answer)
        return found

    def accepted_in(self, item_id: str) -> list[Acceptance]:
        return self._accepted_by_item.get(item_id, [])

    def underlay_of(self, section_id: str) -> Underlay | None:
        return next((underlay for underlay in self.underlays if underlay.section == section_id), None)

    def with_underlay(self, section_id: str, underlay: Underlay | None) -> "Project":
        """In place of the one that the section has. None takes that away."""
        others = tuple(it for it in self.underlays if it.section != section_id)
        return replace(self, underlays=(*others, replace(underlay, section=section_id)) if underlay else others)

    def find(self, item_id: str) -> Section | Joint | None:
        return self.section_by_id.get(item_id) or next((j for j in self.joints if j.id == item_id), None)

    def with_items(self, *items: Section | Joint) -> "Project":
        """The project with the sections and joints of these ids replaced."""
        sections = {item.id: item for item in items if isinstance(item, Section)}
        joints = {item.id: item for item in items if isinstance(item, Joint)}
        return replace(
            self,
            sections=tuple(sections.get(section.id, section) for section in self.sections),
            joints=tuple(joints.get(joint.id, joint) for joint in self.joints),
        )

    def first_item(self) -> Section | Joint | None:
        """The one that the window opens on."""
        return next(filter(None, (*self.required_joints().values(), *self.joints, *self.sections)), None)

    def required_joints(self) -> dict[Kind, Joint | None]:
        """For each of the six kinds that a drawing set must show, the joint that was chosen, or else the first."""
        joints = sorted(self.joints, key=lambda joint: joint.id not in self.chosen)
        return {kind: next((joint for joint in joints if joint.kind == kind), None) for kind in REQUIRED}


def require_counts(lists: Mapping[str, Sized]) -> None:
    """Of a project's lists, by their names. A file is asked this before the slower check of each entry."""
    for name, what, most in (
        ("sections", msg("The number of sections"), limits.SECTIONS),
        ("beams", msg("The number of beams"), limits.SECTIONS),
        ("joints", msg("The number of joints"), limits.JOINTS),
        ("chosen", msg("The number of joints"), limits.JOINTS),
        ("accepted", msg("The number of accepted findings"), limits.ACCEPTANCES),
        ("labels", msg("The number of moved labels"), limits.LABELS),
        ("underlays", msg("The number of underlays"), limits.SECTIONS),
    ):
        limits.require_at_most(what, lists.get(name, ()), most)


def check_members(joint: Joint, sections: dict[str, Section]) -> None:
    """Refuses a joint whose members do not exist or do not meet."""
    column, *_ = [_member(sections, name, "column") for name in joint.columns]
    for side, framing in joint.beams.items():
        beam = _member(sections, framing.section, "beam")
        low, high = extent(column.at_joint().outline, 1 - AXIS[side])
        left, right = web_extent(beam.outline)
        half = (right - left) / 2
        problem = msg(
            "The {side} beam's offset of {offset} cm takes it off the column", side=SIDES[side], offset=framing.offset
        )
        require(low - half < framing.offset < high + half, problem)


def _member(sections: dict[str, Section], section_id: str, member: str) -> Section:
    section = sections.get(section_id)
    if section is None or section.member != member:
        if member == "column":
            raise InputError(msg("There is no column {name}", name=section_id))
        raise InputError(msg("There is no beam {name}", name=section_id))
    return section
