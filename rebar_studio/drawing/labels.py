"""Steel as callouts name it."""

from collections import Counter
from collections.abc import Iterable

from rebar_studio.drawing.primitives import Scale
from rebar_studio.geometry.clearances import bundles
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.notation import bars_text
from rebar_studio.model.outlines import Circle, Tee, breadth
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Face, cap_ties
from rebar_studio.text import tr


def count_label(bars: Iterable[PlacedBar]) -> str:
    return bars_text(bar.size for bar in bars if not bar.lap)


def bundle_labels(bars: Iterable[PlacedBar]) -> list[str]:
    sizes = Counter(len(bundle.bars) for bundle in bundles(bar for bar in bars if not bar.lap))
    return [
        tr("{count} bundles of {size}", count=count, size=size) for size, count in sorted(sizes.items()) if size > 1
    ]


def face_label(face: Face, bars: Iterable[PlacedBar]) -> str:
    text = count_label(bars)
    return tr("Top {bars}", bars=text) if face == "top" else tr("Bottom {bars}", bars=text)


def side_label(layout: Layout) -> str:
    bars = [bar for bar in layout.bars if bar.role == "side"]
    left, right = (count_label(bar for bar in bars if (bar.outward.real < 0) == side) for side in (True, False))
    return tr("Side {bars} E.F.", bars=left) if left == right else tr("Side {bars}", bars=count_label(bars))


def tie_labels(layout: Layout, scale: Scale, *, with_middle: bool = False) -> list[str]:
    section = layout.section
    spacing = scale.length(section.spacing)
    if with_middle and not section.mid_tie_size and section.mid_spacing not in (None, section.spacing):
        spacing += f"-{scale.length(section.mid_spacing or 0)}"
    labels, caps = [], {cap.id for cap in cap_ties([it.tie for it in layout.ties])}
    kinds = Counter(("cap" if tie.id in caps else tie.tie.kind, tie.size.name) for tie in layout.ties)
    for (kind, size), count in sorted(kinds.items(), key=lambda it: (it[0][0] in ("cap", "crosstie"), it[0])):
        ties = f"{count if count > 1 else ''}{size}@{spacing}"
        if kind == "crosstie":
            labels.append(tr("Crossties {size}@{spacing}, {count} a set", size=size, spacing=spacing, count=count))
        elif kind == "cap":
            labels.append(tr("Cap tie {ties}", ties=ties))
        elif kind == "spiral":
            labels.append(tr("Spiral {ties}", ties=ties))
        elif kind == "u-stirrup":
            labels.append(tr("U stirrups {ties}", ties=ties))
        elif section.member == "beam":
            labels.append(tr("Stirrups {ties}", ties=ties))
        elif count > 1:
            labels.append(tr("Hoops {size}@{spacing}, {count} a set", size=size, spacing=spacing, count=count))
        else:
            labels.append(tr("Hoop {ties}", ties=ties))
    if with_middle and section.mid_tie_size:
        ties = f"{section.mid_tie_size}@{scale.length(section.mid_spacing or section.spacing)}"
        labels.append(tr("Between the ends {ties}", ties=ties))
    return labels


def size_label(section: Section, scale: Scale) -> str:
    if isinstance(section.outline, Circle):
        return f"D={scale.length(section.outline.diameter)}"
    size = "×".join(scale.length(breadth(section.outline, axis)) for axis in (0, 1))
    if isinstance(section.outline, Tee):
        return tr("{size}, web {web}", size=size, web=scale.length(section.outline.web))
    return size
