# The PyInstaller recipe for every system. `python -m installers.build` runs it.
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(SPECPATH).parent))

from installers import icons, macos, notices
from installers.contents import CONSOLE, ROOT, UNUSED_MODULES, WINDOWED, is_wanted, manual_files
from rebar_studio import __version__

work = Path(workpath)
found = Analysis(
    [str(ROOT / "installers" / "launch.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / "resources"), "rebar_studio/_resources"), *manual_files()],
    excludes=UNUSED_MODULES,
    hooksconfig={"matplotlib": {"backends": ["Agg", "SVG"]}},
)
if sys.platform == "linux":
    found.exclude_system_libraries()  # a copy of fontconfig or xcb would not match the system's own files
binaries, datas = ([entry for entry in files if is_wanted(*entry[:2])] for files in (found.binaries, found.datas))

packages = {re.split(r"[./\\]", name)[0] for name, *_ in (*found.pure, *binaries)}
notices.gather({*packages, "PyInstaller"}, work / "licences")
datas += Tree(str(work / "licences"), prefix="licences")

icon = str(icons.write_icon(work / (macos.ICON if sys.platform == "darwin" else "application.ico")))
modules = PYZ(found.pure)
programs = [
    EXE(modules, found.scripts, exclude_binaries=True, name=name, console=name == CONSOLE, icon=icon, upx=False)
    for name in (CONSOLE, WINDOWED)
]
folder = COLLECT(*programs, binaries, datas, name=WINDOWED, upx=False)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=f"{WINDOWED}.app",
        icon=icon,
        version=__version__,
        bundle_identifier=macos.IDENTIFIER,
        info_plist=macos.INFO,
    )
