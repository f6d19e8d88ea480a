import pytest

from rebar_studio.files.dxf_in.callouts import bar_callouts
from rebar_studio.files.dxf_in.tracing import Label


@pytest.mark.parametrize(
    ("text", "count", "role"),
    [("2-#4 E.F.", 4, "side"), ("2#4EF", 4, "side"), ("4-#8 TOP, LEFT END", 4, "top"), ("4-#8 (REF)", 4, None)],
)
def test_only_the_word_ef_doubles_a_count(text, count, role):
    (callout,) = bar_callouts([Label("", 0, 1, text)])
    assert (callout.count, callout.role) == (count, role)
