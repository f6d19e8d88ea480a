"""Works a built program as a user would: `python -m installers.smoke FOLDER`. It needs only the standard library.

The program is copied to a Chinese folder with a space, and run with no Python on the path, in an empty profile whose
cache is read-only and whose fonts are truncated.
"""

import io
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from contextlib import suppress
from functools import partial
from pathlib import Path

from installers.contents import CONSOLE, WINDOWED
from rebar_studio.text import number
from rebar_studio.workers import serving

PROJECT = "學校 一.rebar"
# What a file of each format holds.
EXPORTS = {
    ".dxf": b"ENTITIES",
    ".pdf": b"/FontFile",
    ".svg": b"</svg>",
    ".png": b"IEND",
    ".xlsx": b"xl/media/",  # the sketches of the bars
    ".csv": b"J5",
    ".json": b'"J5"',
}
_FONT_FOLDERS = (".fonts", ".local/share/fonts", "Library/Fonts", "AppData/Local/Microsoft/Windows/Fonts")
_PASSED_ON = ("SYSTEMROOT", "WINDIR", "TEMP", "TMP", "TMPDIR", "DISPLAY", "XAUTHORITY")
_PATIENCE, _WATCHED = 300, 10  # seconds: for any one step, and for the window to go wrong


def expect(holds: object, problem: str) -> None:
    if not holds:
        raise SystemExit(f"FAILED: {problem!a}")


class Trial:
    def __init__(self, built: Path, scratch: Path) -> None:
        self.desk, self.home = scratch / "桌面" / "配筋 工具", scratch / "使用者 甲"
        self.bundle = Path(shutil.copytree(built, self.desk / built.name, symlinks=True))
        self.own = self.home / "Rebar Studio"
        self.environment = {name: os.environ[name] for name in _PASSED_ON if name in os.environ} | {
            **dict.fromkeys(("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "PATH"), str(self.home)),
            "REBAR_STUDIO_HOME": str(self.own),
            "LANG": "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8",
        }
        self._truncate_fonts()
        self._lock_cache()

    def _truncate_fonts(self) -> None:
        font = next(self.bundle.rglob("DejaVuSerif.ttf")).read_bytes()
        for folder in _FONT_FOLDERS:
            (self.home / folder).mkdir(parents=True)
            for size in (0, 100, 2000, len(font) // 2):
                (self.home / folder / f"cut-{size}.ttf").write_bytes(font[:size])

    def _lock_cache(self) -> None:
        (cache := self.home / ".cache").mkdir(mode=0o555)
        if os.access(cache, os.W_OK):  # root and Windows pay no heed, but none can write inside a file
            cache.rmdir()
            cache.touch()

    def program(self, name: str) -> Path:
        folder = self.bundle / "Contents" / "MacOS" if self.bundle.suffix == ".app" else self.bundle
        return folder / (f"{name}.exe" if sys.platform == "win32" else name)

    def run(self, *arguments: str, encoding: str = "utf-8", statuses: tuple[int, ...] = (0,)) -> str:
        environment = self.environment | {"PYTHONIOENCODING": encoding}
        command = [str(self.program(CONSOLE)), *arguments]
        done = subprocess.run(command, cwd=self.desk, env=environment, capture_output=True, timeout=_PATIENCE)
        errors = done.stderr.decode(encoding, "replace")
        sound = done.returncode in statuses and "Traceback" not in errors
        expect(sound, f"{arguments} gave {done.returncode}: {errors}{self.logs()}")
        return done.stdout.decode(encoding, "replace")

    def start_windowed(self, *arguments: str) -> "subprocess.Popen[bytes]":
        """With no standard output or error, as from the Start menu."""
        closing = [] if sys.platform == "win32" else ["/bin/sh", "-c", 'exec "$@" >&- 2>&-', "sh"]
        return subprocess.Popen([*closing, self.program(WINDOWED), *arguments], cwd=self.desk, env=self.environment)

    def expect_file(self, name: str, content: bytes) -> None:
        expect((self.desk / name).is_file() and content in (self.desk / name).read_bytes(), f"{name} lacks {content!r}")

    def logs(self) -> str:
        return "".join(log.read_text(encoding="utf-8", errors="replace") for log in self.own.glob("*.log"))


def contents(trial: Trial) -> None:
    for name in ("qtbase_zh_TW.qm", "templates.rebar", "LGPL-3.0.txt", "*QtPrintSupport*"):
        expect(any(trial.bundle.rglob(name)), f"{name} is not in the bundle")
    for name in ("*Qt*Quick*", "*Qt*Network*"):
        expect(not any(trial.bundle.rglob(name)), f"{name} is in the bundle")


def manual(trial: Trial) -> None:
    """The help's first pages are there, and so is whatever any page links to."""
    folders = list(trial.bundle.glob("**/rebar_studio/_manual"))
    expect(folders, "the manual is not in the bundle")
    for name in ("README.md", "README.zh-TW.md", "docs/README.md"):
        expect((folders[0] / name).is_file(), f"{name} is not in the bundle")
    for page in folders[0].rglob("*.md"):
        for target in re.findall(r"\]\(([^):#]+\.(?:md|png))", page.read_text(encoding="utf-8")):
            expect((page.parent / target).is_file(), f"{target}, of {page.name}, is not in the bundle")
    expect(not any(folders[0].rglob("*.py")), "the manual's scripts are in the bundle")


def saving(trial: Trial) -> None:
    trial.run("example", "-o", PROJECT)
    trial.expect_file(PROJECT, b'"J5"')


def exports(trial: Trial) -> None:
    for suffix, content in EXPORTS.items():
        trial.run("export", PROJECT, "--joint", "J5", "--sheet-language", "both", "-o", f"接頭 圖{suffix}")
        trial.expect_file(f"接頭 圖{suffix}", content)


def reports(trial: Trial) -> None:
    """Of one column with a load, so that its chart is drawn."""
    (trial.desk / "柱.csv").write_text("柱編號,尺寸,主筋,箍筋\n柱一,60x60,12-#8,#4@10\n", encoding="cp950")
    trial.run("import", "柱.csv", "-o", "柱.rebar")
    project = json.loads((trial.desk / "柱.rebar").read_bytes())
    project["project"]["sections"][0]["loads"] = [{"name": "地震", "p": 100, "mx": 20}]
    (trial.desk / "柱.rebar").write_text(json.dumps(project), encoding="utf-8")
    for name, content in (("報告.html", b'<img alt="P-M'), ("報告.pdf", b"/FontFile")):
        trial.run("--language", "zh_TW", "check", "柱.rebar", "--report", name, statuses=(0, 1))
        trial.expect_file(name, content)


def spreadsheets(trial: Trial) -> None:
    trial.run("export", PROJECT, "--schedules", "-o", "配筋 表.xlsx")
    trial.run("import", "配筋 表.xlsx", "-o", "匯入.rebar")
    trial.expect_file("匯入.rebar", b'"J5"')


def big5_console(trial: Trial) -> None:
    """Big5 has neither the ² of the help nor the file's name."""
    expect("保護層" in trial.run("--language", "zh_TW", "import", "--help", encoding="cp950"), "the help is not Big5")
    expect("?.rebar" in trial.run("example", "-o", "钢.rebar", encoding="cp950"), "the file is not named")


def no_console(trial: Trial) -> None:
    status = trial.start_windowed("export", PROJECT, "--joint", "J5", "-o", "無聲.csv").wait(_PATIENCE)
    expect(status == 0, f"the windowed program gave {status}: {trial.logs()}")
    trial.expect_file("無聲.csv", b"J5")


def workers(trial: Trial) -> None:
    """A program whose workers fail does the work itself, and is only slower. So they are asked directly."""
    for name in (CONSOLE, WINDOWED):
        serving.send(asked := io.BytesIO(), pickle.dumps([partial(number, 2.504)]))
        command, environment = [str(trial.program(name)), serving.FLAG], trial.environment
        said = subprocess.run(command, input=asked.getvalue(), env=environment, capture_output=True, timeout=_PATIENCE)
        expect(said.stdout and pickle.loads(serving.receive(io.BytesIO(said.stdout))) == {0: "2.5"}, f"{name}: {said}")


def window(trial: Trial) -> None:
    """The log of crashes is opened once the window is shown, and every later error is logged."""
    process, shown = trial.start_windowed(PROJECT), trial.own / "crashes.log"
    try:
        deadline = time.monotonic() + _PATIENCE
        while not shown.exists() and process.poll() is None and time.monotonic() < deadline:
            time.sleep(0.2)
        with suppress(subprocess.TimeoutExpired):
            process.wait(_WATCHED)
        expect(shown.exists() and process.poll() is None, f"no window; status {process.poll()}: {trial.logs()}")
        expect(not (trial.own / "errors.log").exists(), trial.logs())
    finally:
        process.kill()
        process.wait()


_STEPS = contents, manual, saving, reports, exports, spreadsheets, big5_console, no_console, workers, window


def main() -> None:
    parser = ArgumentParser(prog="python -m installers.smoke", description="Tries a built program.")
    parser.add_argument("built", type=Path, metavar="FOLDER", help="the program's folder, or the .app")
    built = parser.parse_args().built.resolve()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        trial = Trial(built, Path(scratch))
        for step in _STEPS:
            step(trial)
            print(f"passed: {step.__name__}", flush=True)


if __name__ == "__main__":
    main()
