import pytest

from tests.catalogue import ROOT
from tests.language.literals import bypassing


def test_no_text_in_the_source_bypasses_the_catalogue():
    found = {path: bypassing(path.read_text(encoding="utf-8")) for path in (ROOT / "rebar_studio").rglob("*.py")}
    assert [f"{path.relative_to(ROOT)}:{line}: {text}" for path in found for line, text in found[path]] == []


@pytest.mark.parametrize(
    "source",
    [
        'label.setText("Cover")',
        'QPushButton("Apply" if changed else tr("Close"))',
        'box.setToolTip(f"{count} bars")',
        'table.setHorizontalHeaderLabels([tr("Mark"), "Size"])',
        'QLineEdit(placeholderText="none")',
        'Text(layer, at, "hoops", height)',
        'tr("{name} is used twice", name="hoop")',
        'TITLES = {"a": "Top bars"}',
        'remark = "this is not allowed"',
        'Command("open", "Open…", run)',
    ],
)
def test_a_text_that_bypasses_it_is_found(source):
    assert len(bypassing(source)) == 1


@pytest.mark.parametrize(
    "source",
    [
        'label.setText(tr("Top bars"))',
        'box.addItem(tr("Hook"), "hook")',
        'label.setText(f"{length} cm")',
        'status == "not checked"',
        'raise ValueError("Not a plane")',
        '"""What the module is for."""',
    ],
)
def test_keys_and_words_for_programmers_are_let_be(source):
    assert bypassing(source) == []
