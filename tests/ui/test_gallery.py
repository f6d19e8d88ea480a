import re
from pathlib import Path

from PySide6.QtWidgets import QApplication

from rebar_studio import ui
from tests.ui import gallery
from tests.ui.inspections import INSPECTIONS, ROOM


def dialog_classes():
    """Those that others are made from are seen through them."""
    sources = "".join(path.read_text(encoding="utf-8") for path in Path(ui.__file__).parent.rglob("*.py"))
    bases = dict(re.findall(r"^class (\w+)\((\w+)", sources, re.MULTILINE))

    def is_dialog(name):
        return is_dialog(bases[name]) if name in bases else name.startswith("Q") and name.endswith(("Dialog", "Wizard"))

    return set(filter(is_dialog, bases))


def test_every_dialog_and_panel_fits_speaks_and_obeys_the_keyboard(drafter, tmp_path):
    faults, seen = [], set()

    def look(name, view):
        if view.isWindow() and view.width() > 0.9 * view.screen().size().width():  # the tests' screen is 800 wide
            view.resize(ROOM)
            QApplication.processEvents()
        seen.update(kind.__name__ for kind in type(view).__mro__)
        faults.extend(f"{name}: {fault}" for inspect in INSPECTIONS for fault in inspect(view))

    drafter.window.resize(ROOM)
    gallery.walk(drafter, tmp_path, look)
    assert {"ExportDialog", "JointDialog"} <= dialog_classes()
    faults += [f"{name} is not in the gallery" for name in dialog_classes() - seen]
    assert not faults, "\n".join(faults)
