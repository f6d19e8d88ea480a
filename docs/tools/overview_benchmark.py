"""Times the overview of a project's joints as it fills, beside the checks, and how long the window stalls meanwhile.

python docs/tools/overview_benchmark.py [PROJECT]
"""

import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication
from stage import stage

from rebar_studio.ui.app import Studio
from rebar_studio.ui.overview.dialog import OverviewDialog


def fill(dialog: OverviewDialog) -> list[float]:
    """Scrolls to and fro every 100 ms until all figures are in, and gives the time from each step to the next."""
    times, loop, timer, bar = [time.perf_counter()], QEventLoop(), QTimer(), dialog.table.verticalScrollBar()

    def step() -> None:
        bar.setValue(0 if bar.value() else 100)
        times.append(time.perf_counter())
        if dialog.progress.isHidden():
            loop.quit()

    timer.timeout.connect(step)
    timer.start(100)
    loop.exec()
    return [later - earlier for earlier, later in pairwise(times)]


def cost(act: Callable[[], object]) -> str:
    start = time.thread_time()
    act()
    QApplication.processEvents()
    return f"{1000 * (time.thread_time() - start):.0f} ms"


def main() -> None:
    with stage():
        window = Studio("en", empty=len(sys.argv) > 1).window
        if len(sys.argv) > 1:
            window.files.open_path(Path(sys.argv[1]))
        print("Opening:", cost(window.overview.show))
        dialog, start = window.overview.dialog, time.process_time()
        assert dialog
        dialog.resize(1240, 660)
        steps = fill(dialog)
        print(f"{len(dialog.table.listed)} joints: {sum(steps):.1f} s, processor {time.process_time() - start:.1f} s")
        usual, slow = statistics.median(steps), statistics.quantiles(steps, n=100, method="inclusive")[-1]
        print(f"Scrolling: median {1000 * usual:.0f} ms, 99% {1000 * slow:.0f} ms, most {1000 * max(steps):.0f} ms")
        print("Sorting:", cost(partial(dialog.table.header().setSortIndicator, 1, Qt.SortOrder.AscendingOrder)))
        print("Filtering:", cost(partial(dialog.filter.setText, "corner")))
        window.retire()


if __name__ == "__main__":
    main()
