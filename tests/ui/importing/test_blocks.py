"""A schedule with a column for each mark, in the import dialog."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.ui.user import CONTROL, LEFT

BLOCK = "{}\t斷面\t60x60\t70x70\n\t主筋\t12-#8\t{}\n\t箍筋\t#4@10\t#4@10\n"
SCHEDULE = "樓層\t編號\tC1\tC2\n" + BLOCK.format("RF", "16-#8") + BLOCK.format("2F", "16-#13")


def test_a_fault_names_the_cell_of_the_file_and_leads_to_that_of_the_turned_table(drafter):
    def answer(dialog):
        QApplication.clipboard().setText(SCHEDULE)
        drafter.bot.keyClick(dialog.tree, Qt.Key.Key_V, CONTROL)
        problems = dialog.understood.problems
        place = problems.model().index(0, 0)
        drafter.bot.mouseClick(problems.viewport(), LEFT, pos=problems.visualRect(place).center())
        seen.extend([place.data().partition(", ")[2], dialog.cells.view.currentIndex().data()])
        dialog.reject()

    seen = []
    drafter.answering(lambda: drafter.tool("import"), answer)
    assert seen == ["row 6, column D", "16-#13"]
