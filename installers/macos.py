"""What macOS is told of the app, and its disk image."""

import subprocess
import tempfile
from pathlib import Path

from installers.contents import WINDOWED
from rebar_studio import __version__

IDENTIFIER = "org.rebarstudio.RebarStudio"
ICON = "application.icns"
_PROJECT = f"{IDENTIFIER}.project"

INFO = {
    "CFBundleExecutable": WINDOWED,
    "CFBundleVersion": __version__,
    "CFBundleLocalizations": ["en", "zh_TW"],  # or the system's own dialogs stay in English
    "LSBackgroundOnly": False,  # PyInstaller sets it where the bundle holds a console program
    "NSHighResolutionCapable": True,
    "NSPrincipalClass": "NSApplication",
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "Rebar Studio project",
            "CFBundleTypeRole": "Editor",
            "CFBundleTypeIconFile": ICON,
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_PROJECT],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _PROJECT,
            "UTTypeDescription": "Rebar Studio project",
            "UTTypeConformsTo": ["public.data", "public.content"],
            "UTTypeIconFile": ICON,
            "UTTypeTagSpecification": {"public.filename-extension": ["rebar"]},
        }
    ],
}


def disk_image(app: Path, target: Path) -> None:
    """A zip file would lose the symbolic links in Qt's frameworks."""
    with tempfile.TemporaryDirectory() as volume:
        subprocess.run(["ditto", app, Path(volume, app.name)], check=True)
        Path(volume, "Applications").symlink_to("/Applications")
        options = ["-volname", WINDOWED, "-srcfolder", volume, "-fs", "HFS+", "-format", "UDZO", "-ov"]
        subprocess.run(["hdiutil", "create", *options, target], check=True)
