"""Makes the pictures in `docs/pictures`: the real window, the tutorial, and a sheet plotted from its DXF file."""

from dataclasses import replace
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.config import BackgroundPolicy, Configuration
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from ezdxf.fonts import fonts
from matplotlib.figure import Figure
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from stage import settle, stage
from tutorial import tutorial

from rebar_studio import api
from rebar_studio.drawing.lettering import FONTS
from rebar_studio.text import LANGUAGES, Language, using_language
from rebar_studio.ui.app import Studio

FOLDER = Path(__file__).resolve().parent.parent / "pictures"
JOINT = "J4"


def window(language: Language) -> None:
    studio = Studio(language)
    project, shown = studio.document.project, studio.window
    studio.document.start(replace(project, sheets=replace(project.sheets, language=language)))
    shown.resize(1366, 768)
    shown.show_item(f"joint:{JOINT}")
    settle(shown)
    shown.workspace.tabs.setCurrentIndex(1)
    QTest.qWait(1500)  # for the fine picture
    QApplication.processEvents()
    shown.grab().save(str(FOLDER / f"window-{language}.png"))
    shown.retire()


def sheet(language: Language, scratch: Path) -> None:
    with using_language(language):
        project = api.example()
    api.export(replace(project, sheets=replace(project.sheets, language=language)), scratch / "j.dxf", joints=[JOINT])
    drawing = ezdxf.readfile(scratch / "j.dxf")
    face = next(filter(None, (fonts.find_best_match(family=name) for name in (*FONTS, "Noto Sans CJK JP"))))
    for style in drawing.styles:
        style.dxf.font = face.filename
    figure = Figure()
    backend = MatplotlibBackend(figure.add_axes((0, 0, 1, 1)), adjust_figure=False)
    look = Configuration(background_policy=BackgroundPolicy.WHITE, lineweight_scaling=1.6)
    Frontend(RenderContext(drawing), backend, look).draw_layout(drawing.modelspace())
    figure.axes[0].margins(0.003)
    figure.set_size_inches(841 / 25.4, 594 / 25.4)
    figure.savefig(FOLDER / f"sheet-{language}.png", dpi=110, facecolor="white")


def main() -> None:
    with stage() as scratch:
        for language in LANGUAGES:
            window(language)
            sheet(language, scratch)
        tutorial(FOLDER)


if __name__ == "__main__":
    main()
