from dataclasses import replace

from rebar_studio.files.example import example


def test_the_stored_example_is_what_its_schedules_give(school):
    unarranged = example().with_items(*(replace(joint, arrangement=None) for joint in example().joints))
    assert repr(unarranged) == repr(school), "run docs/tools/arrange_example.py"
