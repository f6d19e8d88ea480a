from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from rebar_studio.congestion.cuts import Cut
from rebar_studio.drawing.inks import INKS
from rebar_studio.model.joint import Framing
from rebar_studio.ui.theme import apply_theme
from tests.build import beam, column, project_of
from tests.ui.user import CONTROL, LEFT, PATIENCE

LANE = 12.19  # of the beam's bars, which lie where the stirrup's bends end: 20 - 4 - 1.27 - 2.54


def project():
    """In J two bars run east through a hoop, 21.84 apart. In K two beams cross. L has no cage."""
    post, girder = column((60, 60), "4-#8", (2, 2), crossties=(0, 0)), beam((40, 60), "2-#8", "2-#8", "#4@10")
    thin, full = beam((15, 15), name="T", cover=7.0), beam((40, 60), "4-#8", "4-#8", name="F")
    made = project_of(post, post, east=girder, west=thin, north=full)
    (joint,) = made.joints
    through = replace(joint, west=Framing("G"), north=None)
    return replace(
        made, joints=(through, replace(joint, id="K", mark="K", west=None), replace(joint, id="L", mark="L"))
    )


class Reviewer:
    def __init__(self, user):
        self.user, self.bot, self.panel = user, user.bot, user.space.reviews.space
        self.canvas, self.sidebar = self.panel.canvas, self.panel.sidebar

    def wait(self):
        self.bot.waitUntil(lambda: self.panel.is_current, timeout=PATIENCE)
        return self.canvas.space

    def choose(self, item_id):
        tree = self.user.window.tree
        self.user.click_row(tree.view, tree.rows[item_id][0])

    def click(self, at):
        self.bot.mouseClick(self.canvas, LEFT, pos=self.canvas.pixel(at).toPoint())

    def enter(self, box, text):
        box.setFocus()
        self.bot.keyClick(box, Qt.Key.Key_A, CONTROL)
        self.bot.keyClicks(box, text)
        self.bot.keyClick(box, Qt.Key.Key_Return)
        return self.wait()

    def cut(self, title):
        kinds = self.panel.cuts.kinds
        for _ in range(kinds.findText(title) - kinds.currentIndex()):
            self.bot.keyClick(kinds, Qt.Key.Key_Down)
        return self.wait()

    def colour(self, at):
        return self.canvas.grab().toImage().pixelColor(self.canvas.pixel(at).toPoint()).name()


@pytest.fixture
def reviewer(drafter):
    drafter.open(project(), "J")
    tabs = drafter.space.tabs
    place = [tabs.tabText(n) for n in range(tabs.count())].index("Free space")
    drafter.bot.mouseClick(tabs, LEFT, pos=tabs.tabRect(place).center())
    found = Reviewer(drafter)
    found.wait()
    return found


def test_the_map_its_figures_and_its_legend_follow_the_joint(reviewer):
    sidebar = reviewer.sidebar
    assert (sidebar.values["shaft"].text(), sidebar.values["clashes"].text()) == ("21.84 cm", "0")
    assert (sidebar.verdict.text(), sidebar.places.text()) == ("It passes through all layers", "Places: 3")
    assert "Too narrow for 2 cm aggregate" in sidebar.legend.texts
    assert len({reviewer.colour(at) for at in (LANE * 1j, 18j + 9, 28j)}) == 3  # steel, the head's place, the cover

    reviewer.choose("L")
    reviewer.bot.waitUntil(lambda: "no room" in reviewer.canvas.message, timeout=PATIENCE)
    assert (sidebar.values["shaft"].text(), sidebar.verdict.text(), sidebar.legend.texts) == ("", "", [])


def test_the_head_is_an_edit_of_the_project_that_can_be_undone(reviewer):
    reviewer.choose("K")
    reviewer.wait()
    reviewer.canvas.zoom_by(2)
    zoom = reviewer.canvas.zoom
    assert reviewer.enter(reviewer.sidebar.vibrator, "20").places == ()
    assert (reviewer.user.project.vibrator, reviewer.canvas.zoom) == (20, zoom)
    assert reviewer.sidebar.verdict.text() == "It does not pass through all layers"

    reviewer.cut("Plan at a level")
    assert reviewer.sidebar.verdict.text() == "It does not pass through all layers"
    assert reviewer.sidebar.places.text().startswith("In this cut alone it passes")

    reviewer.sidebar.vibrator.setFocus()
    reviewer.user.press(Qt.Key.Key_Z)
    assert reviewer.user.project.vibrator == reviewer.wait().vibrator == reviewer.sidebar.vibrator.value() == 4.5


def test_a_cut_follows_its_slider_and_its_box(reviewer):
    first, second = reviewer.panel.cuts.positions
    assert reviewer.cut("Plan between two levels").cut == Cut(2, -30, 0)
    assert reviewer.enter(second.box, "-45").cut == Cut(2, -45, -30)
    assert reviewer.cut("North-south cut").cut == Cut(0, 0, 0)
    assert not second.isVisible()
    for _ in range(3):
        reviewer.bot.keyClick(first.slider, Qt.Key.Key_PageDown)
    assert (reviewer.wait().cut, first.box.value()) == (Cut(0, -15, -15), -15)
    reviewer.bot.keyClick(first.slider, Qt.Key.Key_End)
    reviewer.wait()
    assert reviewer.sidebar.places.text() == "This cut misses the core"


def test_a_click_selects_a_bar_everywhere_and_the_next_the_one_beneath(reviewer):
    bench, steel = reviewer.user.space.joints, reviewer.colour(LANE * 1j)
    picked = []
    for _ in range(3):
        reviewer.click(LANE * 1j)
        picked += bench.selection
    assert picked == ["EW-T1.2", "EW-B1.2", "EW-T1.2"]
    assert reviewer.colour(LANE * 1j) != steel == reviewer.colour(28 - LANE * 1j)
    reviewer.click(0)
    assert not bench.selection and reviewer.colour(LANE * 1j) == steel


def test_a_drag_pans_without_selecting_and_a_double_click_fits(reviewer):
    canvas, bot = reviewer.canvas, reviewer.bot
    start = canvas.pixel(LANE * 1j).toPoint()
    bot.mousePress(canvas, LEFT, pos=start)
    bot.mouseMove(canvas, start + QPoint(40, 0))
    bot.mouseRelease(canvas, LEFT, pos=start + QPoint(40, 0))
    assert canvas.centre == pytest.approx(-40 / canvas.zoom)
    assert not reviewer.user.space.joints.selection
    bot.mouseDClick(canvas, Qt.MouseButton.MiddleButton)
    assert canvas.centre == 0


def test_a_click_on_the_least_gap_selects_its_two_bars(reviewer):
    label = reviewer.sidebar.values["gap"]
    reviewer.bot.mouseClick(label, LEFT, pos=QPoint(label.width() - 12, label.height() // 2))
    assert [name[0] for name in reviewer.user.space.joints.selection] == ["H", "H"]
    assert reviewer.canvas.selection == reviewer.user.space.joints.selection


def test_a_chosen_finding_marks_its_bars_on_the_map(reviewer):
    user = reviewer.user
    user.wait_for_all()
    before = reviewer.canvas.grab().toImage()
    finding = next(it for it in user.window.findings.listed if it.status != "pass" and it.bars)
    user.finding(finding.rule.id, finding.status)
    assert reviewer.panel.isVisible() and reviewer.canvas.highlight.regions
    assert reviewer.canvas.grab().toImage() != before


def test_the_links_follow_the_theme(reviewer):
    def colours():
        image = reviewer.sidebar.values["gap"].grab().toImage()
        return {image.pixelColor(x, y).name() for x in range(image.width()) for y in range(image.height())}

    assert INKS[150][False] in colours()
    try:
        apply_theme(True)
        reviewer.bot.waitUntil(lambda: INKS[150][True] in colours())
    finally:
        apply_theme(False)
