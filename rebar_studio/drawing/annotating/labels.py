"""Steel as callouts name it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from rebar_studio.drawing.annotating.callouts import Line
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.clearances import bundles, layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.model.notation import bars_text
from rebar_studio.model.outlines import Circle, Tee, breadth
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Face, cap_ties
from rebar_studio.text import tr

_NARROW = 5.0  # cm


def count_label(bars: Iterable[PlacedBar]) -> str:
    return bars_text(bar.size for bar in bars if not bar.lap)


def bundle_labels(bars: Iterable[PlacedBar]) -> list[str]:
    sizes = [len(bundle.bars) for bundle in bundles(bar for bar in bars if not bar.lap)]
    return [tr("{count} bundles of {size}", count=sizes.count(size), size=size) for size in sorted(set(sizes) - {1})]


def side_faces(layout: Layout) -> list[list[PlacedBar]]:
    """A beam's side bars on its left face, and those on its right."""
    bars = [bar for bar in layout.bars if bar.role == "side"]
    return [[bar for bar in bars if (bar.outward.real < 0) == left] for left in (True, False)]


def size_label(section: Section, scale: Scale) -> str:
    if isinstance(section.outline, Circle):
        return f"D={scale.length(section.outline.diameter)}"
    size = "×".join(scale.length(breadth(section.outline, axis)) for axis in (0, 1))
    if isinstance(section.outline, Tee):
        return tr("{size}, web {web}", size=size, web=scale.length(section.outline.web))
    return size


@dataclass(frozen=True)
class Labels:
    scale: Scale
    marks: Mapping[str, str] = field(default_factory=dict)  # of the bar list, by bar

    def marked(self, text: str, names: Iterable[str]) -> Line:
        marks = {self.marks[name] for name in names if name in self.marks}
        return Line(text, tuple(sorted(marks, key=lambda mark: (len(mark), mark))))

    def _count(self, bars: Iterable[PlacedBar]) -> str:
        return self.scale.bars(count_label(bars))

    def member(self, section: Section) -> Line:
        return Line(tr("{parts} {text}", parts=section.name, text=size_label(section, self.scale)))

    def main(self, bars: Sequence[PlacedBar]) -> list[Line]:
        text = tr("Main bars {bars}", bars=self._count(bars))
        return [self.marked(text, (bar.id for bar in bars)), *map(Line, bundle_labels(bars))]

    def face(self, layout: Layout, face: Face) -> list[Line]:
        """With the count in each layer, the outer one first."""
        bars = [bar for bar in layout.bars if bar.role == face]
        counts = [sum(not bar.lap for it in layer for bar in it.bars) for layer in layers(layout, face)]
        steel = self._count(bars) + f" ({' / '.join(map(str, counts))})" * (len(counts) > 1)
        text = tr("Top {bars}", bars=steel) if face == "top" else tr("Bottom {bars}", bars=steel)
        return [self.marked(text, (bar.id for bar in bars)), *map(Line, bundle_labels(bars))]

    def side(self, layout: Layout) -> Line:
        faces = side_faces(layout)
        bars, (left, right) = [*faces[0], *faces[1]], map(self._count, faces)
        text = tr("Side {bars} E.F.", bars=left) if left == right else tr("Side {bars}", bars=self._count(bars))
        return self.marked(text, (bar.id for bar in bars))

    def ties(self, layout: Layout, alike: Sequence[Layout] = (), *, with_middle: bool = False) -> list[Line]:
        """It also bears the marks of the ties in the sets `alike`."""
        section, scale = layout.section, self.scale
        spacing = scale.length(section.spacing)
        if with_middle and not section.mid_tie_size and section.mid_spacing not in (None, section.spacing):
            spacing += f"-{scale.length(section.mid_spacing or 0)}"
        kinds, others = _kinds(layout), [_kinds(other) for other in alike]
        lines = []
        for kind in sorted(kinds, key=lambda kind: (kind[0] in ("cap", "crosstie"), kind)):
            text = _tie_text(kind[0], section, len(kinds[kind]), f"{scale.bars(kind[1])}@{spacing}")
            lines.append(self.marked(text, (name for own in (kinds, *others) for name in own.get(kind, ()))))
        if with_middle and section.mid_tie_size:
            ties = f"{scale.bars(section.mid_tie_size)}@{scale.length(section.mid_spacing or section.spacing)}"
            lines.append(Line(tr("Between the ends {ties}", ties=ties)))
        return lines

    def stirrups(self, placed: PlacedBeam) -> list[Line]:
        """Sets that close at other corners may have marks of their own."""
        first, *rest = self.ties(placed.layout) or [Line("")]
        names = (bar.id for bar in placed.stirrups if not any(self.marks.get(bar.id) in it.marks for it in rest))
        return [self.marked(first.text, names), *rest]


def _kinds(layout: Layout) -> dict[tuple[str, str], list[str]]:
    """The ties of each kind and size."""
    caps, kinds = {cap.id for cap in cap_ties([it.tie for it in layout.ties])}, dict[tuple[str, str], list[str]]()
    for tie in layout.ties:
        kinds.setdefault(("cap" if tie.id in caps else tie.tie.kind, tie.size.name), []).append(tie.id)
    return kinds


def set_label(count: int, steel: str) -> str:
    """`2D13@10` would read as one word, where `2#4@10` does not."""
    return steel if count == 1 else f"{count}{steel}" if steel.startswith("#") else f"{count}×{steel}"


def _tie_text(kind: str, section: Section, count: int, steel: str) -> str:
    ties = set_label(count, steel)
    if kind == "crosstie":
        return tr("Crossties {ties}, {count} a set", ties=steel, count=count)
    if kind == "cap":
        return tr("Cap tie {ties}", ties=ties)
    if kind == "spiral":
        return tr("Spiral {ties}", ties=ties)
    if kind == "u-stirrup":
        return tr("U stirrups {ties}", ties=ties)
    if section.member == "beam":
        return tr("Stirrups {ties}", ties=ties)
    return tr("Hoops {ties}, {count} a set", ties=steel, count=count) if count > 1 else tr("Hoop {ties}", ties=ties)


def gap_label(gap: float, scale: Scale) -> str:
    """It never promises more room than there is. A narrow one is given finely enough to be held against its limit."""
    steps = 100 if gap < _NARROW else 10
    return tr("Least clear gap {gap}", gap=scale.fine((gap * steps + 1e-4) // 1 / steps))
