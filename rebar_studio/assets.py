"""Where the bundled resources and the manual are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A file of `resources/`, which a wheel carries inside the package and a checkout keeps beside it."""
    installed = _PACKAGE / "_resources"
    return (installed if installed.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def manual_folder() -> Path:
    """What holds the READMEs and `docs/`: a folder inside an installed package, or else the checkout."""
    installed = _PACKAGE / "_manual"
    return installed if installed.is_dir() else _PACKAGE.parent
