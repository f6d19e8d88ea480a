"""Reads the pages of the manual, for the scripts and tests that follow them."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
READMES = sorted(ROOT.glob("README*.md"))
PAGES = [*READMES, *sorted(DOCS.rglob("*.md"))]
_FENCED = re.compile(r"^```(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)


def text(page: Path) -> str:
    return page.read_text(encoding="utf-8")


def fenced(source: str) -> list[tuple[str, str]]:
    """The language and the content of each block."""
    return _FENCED.findall(source)


def blocks(source: str, language: str) -> list[str]:
    return [content for own, content in fenced(source) if own == language]


def prose(source: str) -> str:
    return _FENCED.sub("", source)


def section(source: str, heading: str) -> str:
    """Up to the next heading of its level or a higher one."""
    level, rest = heading.split()[0], source[source.index(f"\n{heading}\n") + len(heading) + 2 :]
    return re.split(rf"^#{{1,{len(level)}}} ", rest, flags=re.MULTILINE)[0]


def tables(source: str) -> list[list[list[str]]]:
    """The cells of each, by rows."""
    found = re.findall(r"(?:^\|.*\n)+", source, re.MULTILINE)
    rows = [[line for line in table.splitlines() if not line.startswith("|---")] for table in found]
    return [[[cell.strip() for cell in line.split("|")[1:-1]] for line in table] for table in rows]
