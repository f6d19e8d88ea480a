"""Finds English in the source that would reach the user without passing through `tr` or `msg`."""

import ast
import re

from tests.language.english import english_in

_SHOWS = re.compile(
    r"""set(Text|PlainText|Html|ToolTip|StatusTip|WhatsThis|PlaceholderText|WindowTitle|Title|Tab(Text|ToolTip)|Suffix
        |Prefix|LabelText|(Horizontal|Vertical)?HeaderLabels?|Accessible(Name|Description)|(Informative|Detailed|Icon)Text)
    |add(Items|Row|Tab|Action|Menu|Button|Section|ToolBar)|showMessage|drawText
    |Q(Label|PushButton|CheckBox|RadioButton|GroupBox|Action|Menu|DockWidget|(List|Table|Tree)WidgetItem)
    |plain_label|push_button|tell|print|warn""",
    re.VERBOSE,
)
_SHOWN_AT = {"addItem": 0, "say": 0, "Text": 2}  # their other arguments are keys
_SHOWN_KEYWORDS = {"help", "description", "epilog", "toolTip", "placeholderText", "text", "title", "label"}
# Keys such as "not checked" are in lower case, and have no article or verb.
_PROSE = re.compile(
    r"^[A-Z][a-z]+(…|\.\.\.|:? [a-z]|:? $)|\b(a|an|is|are|was|has|needs|must|cannot) [a-z]+ [a-z]|the \w+ \w"
)
_FOR_PROGRAMMERS = re.compile(
    r"tr|msg|(?!Input)\w*(Error|Exception)|compile|(full)?match|search|sub|findall|startswith|setStyleSheet|error"
)


def bypassing(source):
    """Line and text of each phrase outside `tr`, and of each word that is handed straight to what shows it."""
    return sorted(set(_literals(ast.parse(source), shown=False)))


def _literals(node, *, shown):
    if isinstance(node, ast.Constant):
        if isinstance(node.value, str) and english_in(node.value) and (shown or _PROSE.search(node.value)):
            yield node.lineno, node.value
    elif isinstance(node, ast.Call):
        yield from _in_call(node)
    elif isinstance(node, ast.IfExp):
        for branch in (node.body, node.orelse):
            yield from _literals(branch, shown=shown)
    elif not (isinstance(node, ast.Assert) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))):
        passed_on = isinstance(node, ast.JoinedStr | ast.BinOp | ast.BoolOp | ast.List | ast.Tuple)
        for child in ast.iter_child_nodes(node):
            yield from _literals(child, shown=shown and passed_on)


def _in_call(call):
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
    if not _FOR_PROGRAMMERS.fullmatch(name):
        yield from _literals(call.func, shown=False)
        for place, argument in enumerate(call.args):
            shows = place == _SHOWN_AT[name] if name in _SHOWN_AT else bool(_SHOWS.fullmatch(name))
            yield from _literals(argument, shown=shows)
    for keyword in call.keywords:
        yield from _literals(keyword.value, shown=name in ("tr", "msg") or keyword.arg in _SHOWN_KEYWORDS)
