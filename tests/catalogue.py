"""Finds every text that the program can show, by reading its source."""

import ast
from pathlib import Path

ROOT = Path(__file__).parent.parent


def calls():
    for path in sorted(path for folder in ("rebar_studio", "installers") for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in ("tr", "msg"):
                yield path, node


def templates():
    return list(dict.fromkeys(call.args[0].value for _, call in calls()))
