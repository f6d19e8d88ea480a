"""Makes the pictures in `docs/pictures` from the bundled example, by following the manual in the real window.

python docs/tools/pictures.py [WORD...]    all of them, or those whose names begin with such a word
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import chdir
from dataclasses import replace
from functools import partial
from pathlib import Path

import manual
import walks
from PIL import Image
from PySide6.QtWidgets import QApplication, QWidget
from reader import Reader, until

from rebar_studio import api
from rebar_studio.text import LANGUAGES, Language, language
from rebar_studio.ui.arranging.dialog import ResultDialog

FOLDER = manual.DOCS / "pictures"
JOINT = "J4"


def _save(picture: Image.Image, name: str) -> None:
    """A palette takes a third of the bytes. The octree keeps rare colours, such as a clash's red."""
    picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(FOLDER / f"{name}.png", optimize=True)


def _shoot(name: str, widget: QWidget) -> None:
    rested = time.monotonic() + 1.5  # for the 3D view's fine picture, and the previews
    until(lambda: time.monotonic() > rested)
    if isinstance(widget, ResultDialog):
        until(lambda: widget.offers.buttons and not widget.offers.searching)
        widget.offers.to_best.click()
    widget.grab().save(str(path := FOLDER / f"{name}.png"))
    _save(Image.open(path), name)


def _example() -> api.Project:
    project = api.example()
    return replace(project, sheets=replace(project.sheets, language=language()))


def _window(reader: Reader) -> None:
    reader.studio.document.start(_example())
    reader.window.show_item(f"joint:{JOINT}")
    reader.settle()
    reader.turn_to("3D")
    reader.look(f"window-{language()}", reader.window)


def _sheet(scratch: Path, _reader: Reader) -> None:
    (written,) = api.export(_example(), scratch / "sheet.png", joints=[JOINT], dpi=84)
    darker = Image.open(written).point(lambda level: 255 * (level / 255) ** 1.7)  # lines under a pixel wide are pale
    _save(darker, f"sheet-{language()}")


def _scenes(scratch: Path) -> list[tuple[str, Language, Callable[[Reader], None]]]:
    return [
        *(("window", code, _window) for code in LANGUAGES),
        *(("sheet", code, partial(_sheet, scratch)) for code in LANGUAGES),
        ("section", "en", walks.first_section),
        ("schedules", "en", partial(walks.schedules_to_sheets, scratch=scratch)),
        ("congestion", "en", walks.worst_joint),
        ("rules drawings", "en", walks.finding_and_standards),
    ]


def main(wanted: set[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        (screen := Path(scratch, "screen.json")).write_text('{"screens": [{"width": 1366, "height": 768}]}', "utf-8")
        os.environ |= {"REBAR_STUDIO_HOME": scratch, "QT_QPA_PLATFORM": f"offscreen:configfile={screen.name}"}
        with chdir(scratch):  # Qt parts its options at colons, which a path on Windows has
            application = QApplication([])
        for names, code, scene in _scenes(Path(scratch)):
            if not wanted or wanted & set(names.split()):
                scene(reader := Reader(_shoot, code))
                reader.leave()
        application.quit()


if __name__ == "__main__":
    main(set(sys.argv[1:]))
