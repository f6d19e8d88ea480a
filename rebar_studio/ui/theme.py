"""Light and dark colours, and the icons drawn in them."""

from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QWidget

from rebar_studio.assets import resource
from rebar_studio.drawing.inks import INKS
from rebar_studio.drawing.layers import Layer
from rebar_studio.text import Message, msg
from rebar_studio.ui.preferences import recall

if TYPE_CHECKING:
    from rebar_studio.checks.checked import Tally

Theme = Literal["system", "light", "dark"]
THEMES: dict[Theme, Message] = {"system": msg("Follow the system"), "light": msg("Light"), "dark": msg("Dark")}
_SCHEMES = {"system": Qt.ColorScheme.Unknown, "light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
_STATUS_INKS: dict["Tally", int] = {"fail": 1, "warning": 44, "pass": 94, "note": 150, "accepted": 202}
_STATUS_ICONS: dict["Tally", str] = {"not checked": "not-checked", "note": "figure"}
_Role = QPalette.ColorRole
_GREY = "#5f6773", INKS[8][True]  # the drawings' grey is too pale for text on white
_PALETTE = {
    _Role.Window: ("#f1f3f5", "#262b31"),
    _Role.Base: ("#ffffff", "#1b1f24"),
    _Role.AlternateBase: ("#f6f8fa", "#21262c"),
    _Role.Button: ("#f1f3f5", "#31373f"),
    _Role.Highlight: ("#d3e4fb", "#2b4a73"),
    _Role.PlaceholderText: _GREY,
    _Role.Link: INKS[150],
    **dict.fromkeys((_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.HighlightedText), INKS[7]),
}
_OUTLINED = {  # Fusion draws their outlines in a shade of the window's colour, which is lost in the dark
    **dict.fromkeys(("QCheckBox", "QRadioButton"), "#aab2bc"),
    **dict.fromkeys(("QListWidget", "QTreeWidget", "QMenu"), "#7d8590"),
    "QLineEdit": "#66707b",
    "QTableView": "#454c55",
}


def chosen_theme() -> Theme:
    kept = recall("theme")
    return next((name for name in THEMES if name == kept), "system")


def follow_theme(name: Theme) -> None:
    """The system is told too, since it paints the title bars and its own dialogs."""
    QApplication.styleHints().setColorScheme(_SCHEMES[name])
    apply_theme(system_is_dark() if name == "system" else name == "dark")


def system_is_dark() -> bool:
    return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def apply_theme(dark: bool) -> None:
    palette = QPalette(QColor(_PALETTE[_Role.Button][dark]), QColor(_PALETTE[_Role.Window][dark]))
    for role, colours in _PALETTE.items():
        palette.setColor(role, QColor(colours[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(INKS[8][dark]))
    QApplication.setPalette(palette)
    for kind, colour in _OUTLINED.items() if dark else ():
        palette.setColor(_Role.Window, QColor(colour))
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]  # the stubs ask for bytes, which fail


def is_dark() -> bool:
    return QApplication.palette().color(_Role.Base).lightness() < 128


def ink(layer: Layer) -> QColor:
    return QColor(INKS[layer.colour][is_dark()])


def accent() -> QColor:
    """Of what is selected."""
    return QColor("#ffb020" if is_dark() else "#e07b00")


def faded(colour: QColor, share: float) -> QColor:
    """So much of the way to the canvas's own colour."""
    base = QApplication.palette().color(_Role.Base)
    pairs = ((colour.red(), base.red()), (colour.green(), base.green()), (colour.blue(), base.blue()))
    red, green, blue = (round(own + (other - own) * share) for own, other in pairs)
    return QColor(red, green, blue)


def embolden(widget: QWidget) -> None:
    """A style sheet would keep the colours of the theme that it began in."""
    font = widget.font()
    font.setBold(True)
    widget.setFont(font)


def status_colour(status: "Tally") -> QColor:
    return QColor((_GREY if status == "not checked" else INKS[_STATUS_INKS[status]])[is_dark()])


_icons: dict[tuple[str, str], QIcon] = {}


def icon(name: str, colour: QColor | None = None) -> QIcon:
    key = name, colour.name() if colour else INKS[7][is_dark()]
    if key not in _icons:
        _icons[key] = _rendered(*key, _sizes())
    return _icons[key]


def _sizes() -> tuple[int, ...]:
    """For menus and for toolbars, on each screen. Drawing every size of every icon would slow the start."""
    ratios = {screen.devicePixelRatio() for screen in QApplication.screens()}
    return tuple({round(size * ratio) for size in (16, 24) for ratio in ratios})


def application_icon() -> QIcon:
    """Up to the size of a Dock on a sharp screen."""
    return _rendered("application", "#000", (16, 24, 32, 48, 64, 128, 256))


def _rendered(name: str, colour: str, sizes: tuple[int, ...]) -> QIcon:
    drawing = resource("icons", f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode("ascii"))
    renderer, rendered = QSvgRenderer(QByteArray(drawing)), QIcon()
    for size in sizes:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
            rendered.addPixmap(pixmap, mode)
    return rendered


def status_icon(status: "Tally | None") -> QIcon:
    """Each status has a shape of its own, so that colour is not the only signal. None is still being checked."""
    return (
        icon(_STATUS_ICONS.get(status, status), status_colour(status))
        if status
        else icon("waiting", status_colour("not checked"))
    )
