"""The P-M chart of a section, with its factored loads on it."""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from rebar_studio.geometry.layout import Layout
from rebar_studio.model.materials import Basis
from rebar_studio.strength.interaction import interaction, usages
from rebar_studio.text import Message, language, msg, using_language

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CHINESE_FONTS = (
    *("Microsoft JhengHei", "PingFang TC", "PingFang HK", "Heiti TC", "Noto Sans CJK TC", "Noto Sans TC"),
    *("Noto Sans CJK JP", "WenQuanYi Zen Hei", "WenQuanYi Micro Hei", "AR PL UMing TW", "Arial Unicode MS"),
)
_LABELLED = 4  # loads, the worst first; more would hide the curve
_DPI = 96
_AXIS_ROOM, _LEGEND_ROW = 58, 18  # pixels


@dataclass(frozen=True)
class Inks:
    paper: str = "#ffffff"
    text: str = "#1c2127"
    faint: str = "#7d8590"
    design: str = "#1769d6"
    within: str = "#12803a"
    beyond: str = "#e00000"


@dataclass(frozen=True)
class _Point:
    label: str
    moment: float
    load: float
    usage: float
    in_plane: bool


def chart_svg(layout: Layout, basis: Basis) -> str:
    """About x and about y, side by side. Letters are outlines, so that the reader needs no font."""
    from matplotlib import rc_context

    text = io.StringIO()
    with rc_context({"svg.fonttype": "path", "svg.hashsalt": "chart"}):
        figure = chart(layout, basis, (1j, 1), (860, 400), Inks())
        figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return text.getvalue()[text.getvalue().index("<svg") :]


def chart_png(figure: "Figure", pixel_ratio: float) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DPI * pixel_ratio, pil_kwargs={"compress_level": 0})
    return picture.getvalue()


def chart(layout: Layout, basis: Basis, directions: Sequence[complex], size: tuple[int, int], inks: Inks) -> "Figure":
    """One plot for each direction, which points at the face that a positive moment compresses. `size` is in pixels."""
    from matplotlib.figure import Figure

    basis = basis.with_materials(layout.section.materials)
    figure = Figure((size[0] / _DPI, size[1] / _DPI), _DPI, facecolor=inks.paper)
    for n, toward in enumerate(directions, 1):
        axes = figure.add_subplot(1, len(directions), n, facecolor=inks.paper)
        _draw_curves(axes, layout, basis, toward, inks)
        _draw_loads(axes, _points(layout, basis, toward), inks)
        _dress(axes, toward, inks)
    entries = {label: it for axes in figure.axes for it, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    columns = 3 if size[0] > 500 else 2
    legend = figure.legend(entries.values(), entries, loc="lower center", ncols=columns, frameon=False, fontsize=8.5)
    for text in (
        *legend.texts,
        *(it for axes in figure.axes for it in (*axes.texts, axes.xaxis.label, axes.yaxis.label)),
    ):
        text.set(color=inks.text, fontfamily=_fonts(), parse_math=False)
    foot = _AXIS_ROOM + _LEGEND_ROW * math.ceil(len(entries) / columns)  # matplotlib's own layout doubles the time
    gap = _AXIS_ROOM * 1.3 / (size[0] / len(directions) - _AXIS_ROOM * 1.5)
    figure.subplots_adjust(_AXIS_ROOM * 1.2 / size[0], foot / size[1], 1 - 16 / size[0], 1 - 10 / size[1], gap)
    return figure


def _draw_curves(axes: "Axes", layout: Layout, basis: Basis, toward: complex, inks: Inks) -> None:
    ahead, behind = interaction(layout, basis, toward), interaction(layout, basis, -toward)
    for first, second, label, colour, style, width in (
        (ahead.design, behind.design, msg("Design, φPn and φMn"), inks.design, "-", 2.0),
        (ahead.nominal, behind.nominal, msg("Nominal, Pn and Mn"), inks.text, "--", 1.1),
        (ahead.probable, behind.probable, msg("Probable, 1.25 fy"), inks.faint, ":", 1.4),
    ):
        moments = np.concatenate([first.moments, -second.moments[::-1], first.moments[:1]])
        loads = np.concatenate([first.loads, second.loads[::-1], first.loads[:1]])
        axes.plot(moments, loads, color=colour, linestyle=style, linewidth=width, label=_lettered(label))


def _points(layout: Layout, basis: Basis, toward: complex) -> list[_Point]:
    """A load is called by its row where it has no name, or one that the fonts cannot show."""
    rows = [(n, load) for n, load in enumerate(layout.section.loads, 1) if load.kind == "factored"]
    points = []
    for (row, load), usage in zip(rows, usages(layout, basis, [load for _, load in rows]), strict=True):
        moment, name = complex(load.my, load.mx) / toward, load.name[:16]
        label = name if name.strip() and _can_show(name) else f"({row})"
        points.append(_Point(label, moment.real, load.p, usage.design.value, abs(moment.imag) <= 0.01 * abs(moment)))
    return points


def _draw_loads(axes: "Axes", points: Sequence[_Point], inks: Inks) -> None:
    """A load that also bends about the other axis can fail while it lies inside this curve. Its mark tells."""
    for fails, in_plane, label in (
        (False, True, msg("Load within the strength")),
        (False, False, msg("Within, with a moment the other way")),
        (True, True, msg("Load beyond the strength")),
        (True, False, msg("Beyond, with a moment the other way")),
    ):
        if own := [it for it in points if (it.usage > 1 + 1e-6, it.in_plane) == (fails, in_plane)]:
            colour, marker = (inks.beyond, "X") if fails else (inks.within, "o")
            moments, loads, fill = [it.moment for it in own], [it.load for it in own], colour if in_plane else "none"
            axes.plot(moments, loads, marker, color=colour, mfc=fill, ms=8 if fails else 6, label=_lettered(label))
    spans, placed = [float(np.ptp(it)) for it in (axes.get_xlim(), axes.get_ylim())], list[_Point]()
    for point in sorted(points, key=lambda it: -it.usage)[:_LABELLED]:
        if all(
            abs(point.moment - it.moment) > spans[0] / 2 or abs(point.load - it.load) > spans[1] / 20 for it in placed
        ):
            placed.append(point)
            _label(axes, point, inks)


def _label(axes: "Axes", point: _Point, inks: Inks) -> None:
    """Toward the axis of loads, on a ground of its own, since a curve may run behind it."""
    text, inward = f"{point.label}: {point.usage:.2f}", -1 if point.moment > 0 else 1
    label = axes.annotate(text, (point.moment, point.load), (6 * inward, 5), textcoords="offset points", size=8.5)
    label.set(ha="right" if inward < 0 else "left", bbox={"fc": inks.paper, "ec": "none", "alpha": 0.85, "pad": 1})


def _dress(axes: "Axes", toward: complex, inks: Inks) -> None:
    if abs(toward - 1j) < 1e-9:
        title = msg("Mx (t·m), positive compresses the top")
    elif abs(toward - 1) < 1e-9:
        title = msg("My (t·m), positive compresses the right")
    else:
        title = msg("M (t·m), {angle}° from Mx toward My", angle=float(np.angle(1j / toward, deg=True)) % 360)
    axes.set_xlabel(_lettered(title), size=9)
    axes.set_ylabel(_lettered(msg("P (t), compression is positive")), size=9)
    axes.tick_params(color=inks.faint, labelcolor=inks.text, labelsize=8.5)
    axes.grid(color=inks.faint, alpha=0.2)
    for line in (axes.axhline, axes.axvline):
        line(0, color=inks.faint, linewidth=0.7, zorder=1)
    for spine in axes.spines.values():
        spine.set_color(inks.faint)


def _lettered(message: Message) -> str:
    """In English where no font has its characters."""
    with using_language(language() if _can_show(str(message)) else "en"):
        return str(message)


@cache
def _fonts() -> list[str]:
    from matplotlib.font_manager import fontManager

    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *[name for name in _CHINESE_FONTS if name in installed][:1]]


def _can_show(text: str) -> bool:
    from matplotlib.font_manager import FontProperties, findfont, get_font

    fonts = [get_font(findfont(FontProperties(family=[name]))) for name in _fonts()]
    return text.isprintable() and all(any(font.get_char_index(ord(letter)) for font in fonts) for letter in text)
