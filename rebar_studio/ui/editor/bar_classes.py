"""Paints the confinement class of each bar of a section, and the measurements that decided it."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from rebar_studio.checks.detailing.ties import has_least_ties
from rebar_studio.checks.finding import Finding, Status
from rebar_studio.checks.lengths.figures import bond_classes
from rebar_studio.checks.lengths.rules import BAR_CONFINEMENT, BOND_CONFINEMENT, BOND_FACTOR, DEVELOPMENT
from rebar_studio.codes import Edition
from rebar_studio.editing.section.gauges import Gauge
from rebar_studio.geometry.clearances import layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import dot
from rebar_studio.geometry.placed import UP, PlacedBar
from rebar_studio.text import number, tr
from rebar_studio.ui.editor.class_labels import LETTERS, Labels, short_steps
from rebar_studio.ui.editor.marks import Line, Marks
from rebar_studio.ui.theme import status_colour
from rebar_studio.ui.viewing.shapes import thin

_NOTES = (BOND_CONFINEMENT, BOND_FACTOR)
_TIE = 1.6  # cm that a label keeps from an outer bar, so as not to hide its tie
_bond_classes = lru_cache(maxsize=2)(bond_classes)


def bar_labels(layout: Layout, edition: Edition, findings: Sequence[Finding]) -> Labels:
    """Its class and its figure. The findings of a drag have no figures, so none is then worked out."""
    classes = {name: it.status for it in findings if it.rule == BAR_CONFINEMENT for name in it.bars}
    figured = any(it.rule in _NOTES for it in findings)
    figures = _bond_classes(layout, edition, has_least_ties(findings)) if figured else {}
    labels = {}
    for name in figures or [bar.id for bar in layout.bars if bar.id in classes and not bar.bundled_with]:
        status = classes.get(name, "note")
        words = LETTERS.get(status), number(figures[name].confinement) if figures else ""
        labels[name] = status, " ".join(str(word) for word in words if word)
    return labels


def _legend(findings: Sequence[Finding]) -> str:
    meanings = {
        BAR_CONFINEMENT: tr("C: confined. U: unconfined."),
        BOND_CONFINEMENT: tr("The figure is (cb + Ktr)/db."),
        BOND_FACTOR: tr("The figure is the factor on the basic length."),
    }
    legend = " ".join(text for rule, text in meanings.items() if any(it.rule == rule for it in findings))
    return legend or (
        tr("No confinement class applies here.") if any(it.rule == DEVELOPMENT for it in findings) else ""
    )


def paint_bar_classes(
    painter: QPainter,
    marks: Marks,
    layout: Layout,
    edition: Edition,
    findings: Sequence[Finding],
    picked: Collection[str],
) -> None:
    """The measurements are those of the picked bars, or else of the worst."""
    deciding = list(deciding_findings(findings, picked))
    gauges = (Gauge(it.span, it.rule, it.limit if it.rule.relation else None) for it in deciding if it.span)
    marks.gauges(gauges, terse=True, missed="warning")
    labels = bar_labels(layout, edition, findings)
    for way, outer, bars in _rows(layout):
        for run in _runs(marks, [bar for bar in bars if bar.id in labels], way, labels):
            _paint_run(painter, marks, run, way * (run[0].size.radius + (_TIE if outer else 0.3)), labels[run[0].id])
    legend: list[Line] = [(None, text) for text in [_legend(findings)] if text]
    marks.card([*legend, *((it.status, _explanation(it)) for it in deciding)])


def deciding_findings(findings: Sequence[Finding], picked: Collection[str]) -> Iterator[Finding]:
    for rule in (BAR_CONFINEMENT, *_NOTES):
        own = [it for it in findings if it.rule == rule]
        if own := [it for it in own if any(name in it.bars for name in picked)] or own:
            yield max(own, key=lambda it: (it.unresolved, (it.value or 0) * (1 if rule == BOND_FACTOR else -1)))


def _rows(layout: Layout) -> Iterator[tuple[complex, bool, list[PlacedBar]]]:
    """The side on which its labels go, whether it is outermost, and its bars. An inner layer is labelled inward."""
    for face, up in UP.items() if layout.section.member == "beam" else ():
        for n, layer in enumerate(layers(layout, face)):
            yield 1j * (-up if n else up), n == 0, [bundle.first for bundle in layer]
    faces: dict[tuple[float, ...], list[PlacedBar]] = {}
    for bar in (bar for bar in layout.bars if bar.role == "column"):
        key = round(bar.outward.real, 2), round(bar.outward.imag, 2), round(dot(bar.at, bar.outward), 1)
        faces.setdefault(key, []).append(bar)
    yield from ((bars[0].outward, True, bars) for bars in faces.values())


def _runs(marks: Marks, bars: list[PlacedBar], way: complex, labels: Labels) -> list[list[PlacedBar]]:
    """Neighbours that are alike, and too close for a label each, share one."""
    runs: list[list[PlacedBar]] = []
    for bar in sorted(bars, key=lambda bar: dot(bar.at, way * 1j)):
        size, last = marks.size_of(labels[bar.id][1]), runs[-1][-1] if runs else bar
        apart = marks.pixel(bar.at) - marks.pixel(last.at)
        if (
            runs
            and labels[last.id] == labels[bar.id]
            and abs(apart.x()) < size.width()
            and abs(apart.y()) < size.height()
        ):
            runs[-1].append(bar)
        else:
            runs.append([bar])
    return runs


def _paint_run(painter: QPainter, marks: Marks, run: list[PlacedBar], off: complex, label: tuple[Status, str]) -> None:
    (status, text), way = label, off / abs(off)
    start, end = (marks.pixel(bar.at + off) for bar in (run[0], run[-1]))
    if len(run) > 1:
        text = f"{len(run)} × {text}"
        painter.setPen(thin(status_colour(status), 2.0))
        painter.drawLine(start, end)
    size = marks.size_of(text)
    step = QPointF(way.real * size.width(), -way.imag * size.height())
    places = [(start + end) / 2 + step * count for count in (0.6, 1.65)]
    if run[0].role == "column":  # inward, where the outline's own size is in the way
        places.append((marks.pixel(run[0].at - off) + marks.pixel(run[-1].at - off)) / 2 - step * 0.6)
    marks.label(places, text, status_colour(status), loud=status == "warning")


def _explanation(finding: Finding) -> str:
    value, limit = finding.figures
    if finding.status == "note":
        figure = f"{'(cb + Ktr)/db' if finding.rule == BOND_CONFINEMENT else tr('Factor')} = {value}"
        lines = [tr("{place}: {problem}", place=finding.part, problem=figure), finding.detail, *short_steps(finding)]
    else:
        lines = [
            tr("{place}: {problem}", place=LETTERS[finding.status], problem=finding.detail),
            tr("{value}, needs {limit}", value=value, limit=limit),
        ]
    return "\n".join(str(line) for line in (*lines, finding.advice and f"→ {finding.advice}") if line)
