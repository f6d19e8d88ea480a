"""Filters findings and groups them by cause. A building has tens of thousands, so that can run on a thread."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Qt, Signal

from rebar_studio.checks.causes import Cause, causes
from rebar_studio.checks.checked import Checked, Tally
from rebar_studio.checks.finding import STATUSES, Finding
from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.text import Message, folded, msg

TALLIES: dict[Tally, Message] = {
    "fail": STATUSES["fail"],
    "warning": STATUSES["warning"],
    "not checked": STATUSES["not checked"],
    "accepted": msg("Accepted"),
    "pass": STATUSES["pass"],
    "note": STATUSES["note"],
}


def tally_of(finding: Finding) -> Tally:
    return "accepted" if finding.accepted else finding.status


def name_of(item: Section | Joint) -> str:
    return item.mark if isinstance(item, Joint) else str(item.title)


@dataclass(frozen=True)
class Sifted:
    causes: Sequence[Cause] = ()
    counts: Counter[Tally] = field(default_factory=Counter)  # of those that hold the text, whatever their status
    totals: Counter[Tally] = field(default_factory=Counter)


def sift(checked: Sequence[Checked], tallies: frozenset[Tally], text: str) -> Sifted:
    """Each word of the text must be in the finding or in its item's name."""
    words, counts, kept = folded(text).split(), Counter[Tally](), []
    texts: dict[int, str] = {}  # sections that are alike share their findings

    def holds(finding: Finding, wanted: list[str]) -> bool:
        if id(finding) not in texts:
            texts[id(finding)] = _searched(finding)
        return all(word in texts[id(finding)] for word in wanted)

    for entry in checked:
        wanted = [word for word in words if word not in folded(name_of(entry.item))]
        found = [it for it in entry.findings if holds(it, wanted)] if wanted else entry.findings
        counts.update(map(tally_of, found))
        kept.append(Checked(entry.item, tuple(it for it in found if tally_of(it) in tallies)))
    return Sifted(causes(kept), counts, sum((it.counts for it in checked), Counter[Tally]()) if words else counts)


def _searched(finding: Finding) -> str:
    clause = f"§{finding.limit.clause} {'‡' * finding.limit.secondary}" if finding.limit else ""
    return folded(" ".join((str(finding), finding.rule.id, clause, finding.accepted, finding.reopened)))


class Sifter(QObject):
    """Only the last request is answered, on the window's thread."""

    sifted = Signal(object)  # Sifted
    _finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(1, "sifter")
        self._awaited: Future[Sifted] | None = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._awaited is not None

    def request(self, checked: Sequence[Checked], tallies: frozenset[Tally], text: str) -> None:
        self.forget()
        self._awaited = self._pool.submit(sift, checked, tallies, text)
        self._awaited.add_done_callback(self._finished.emit)

    def forget(self) -> None:
        if self._awaited:
            self._awaited.cancel()
        self._awaited = None

    def stop(self) -> None:
        self.forget()
        self._pool.shutdown()

    def _deliver(self, future: Future[Sifted]) -> None:
        if future is self._awaited:
            self._awaited = None
            self.sifted.emit(future.result())
