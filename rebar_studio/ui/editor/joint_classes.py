"""Paints the classes of a joint's faces, and of its hooks and heads, each with the measurement that decided it."""

import re
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from rebar_studio.checks.cage.rules import ANCHOR_CLASS, FACE_AREA, JOINT_CONFINEMENT
from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.camera import Camera
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import AXIS, OUTWARD, SIDES, SIGN
from rebar_studio.text import msg, number, tr
from rebar_studio.ui.editor.class_labels import LETTERS, Labels, short_steps
from rebar_studio.ui.editor.marks import Marks
from rebar_studio.ui.theme import status_colour
from rebar_studio.ui.viewing.shapes import thin


def face_legend(findings: Sequence[Finding]) -> str:
    return tr("C: confined. U: unconfined.") if face_labels(findings) else tr("No confinement class applies here.")


def face_labels(findings: Sequence[Finding]) -> Labels:
    """By side. A second line is the older editions' further test for shear."""
    labels = {}
    for side, name in SIDES.items():
        part = msg("{side} face", side=name)
        own = [it for rule in (JOINT_CONFINEMENT, FACE_AREA) for it in findings if it.rule == rule and it.part == part]
        if own:
            status = next((it.status for it in own if it.unresolved), own[0].status)
            labels[str(side)] = status, "\n".join(map(_face_line, own))
    return labels


def _face_line(finding: Finding) -> str:
    if finding.value is None or finding.limit is None:
        return f"? {tr('no span')}"
    sign, letter = "≥" if finding.status == "pass" else "<", LETTERS[finding.status]
    return f"{letter}  {number(finding.value)} {sign} {number(finding.limit.value)} {finding.rule.unit}"


def paint_face_classes(painter: QPainter, marks: Marks, cage: Cage, findings: Sequence[Finding]) -> None:
    """In a plan. A confined face has a full line, and any other a broken one."""
    members, labels = cage.members, face_labels(findings)
    for side in (side for side in SIDES if side in labels):
        (status, text), axis, out = labels[side], AXIS[side], OUTWARD[side]
        middle, along = out * members.face(axis, SIGN[side]), 1 if axis else 1j
        ends = [marks.pixel(middle + along * sign * members.face(1 - axis, sign)) for sign in (-1, 1)]
        painter.setPen(
            thin(status_colour(status), 3.0, Qt.PenStyle.SolidLine if status == "pass" else Qt.PenStyle.DotLine)
        )
        painter.drawLine(*ends)
        size = marks.size_of(text)
        at = marks.pixel(middle) + QPointF(out.real * (size.width() / 2 + 5), -out.imag * (size.height() / 2 + 5))
        marks.tag([at], text, status_colour(status))


def anchor_labels(cage: Cage, camera: Camera, findings: Sequence[Finding]) -> Iterator[tuple[complex, str]]:
    """Of the groups that a vertical section shows from the side."""
    for finding in (it for it in findings if it.rule == ANCHOR_CLASS):
        beams = cage.beams_of(finding.bars[0])
        if finding.at and (not beams or camera.right[beams[0].beam.axis]):
            first, *rest = short_steps(finding)
            lines = [*re.split("; |；", str(finding.detail)), first, ", ".join(rest)]
            yield camera.point(finding.at), "\n".join(filter(None, lines))


def paint_anchor_classes(marks: Marks, cage: Cage, camera: Camera, findings: Sequence[Finding]) -> None:
    for at, text in anchor_labels(cage, camera, findings):
        marks.callout(at, text)
