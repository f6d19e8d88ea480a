from rebar_studio.drawing.primitives import Text
from rebar_studio.drawing.schedules.columns import column_pages
from tests.build import lecture_joint


def test_a_column_gives_the_places_on_each_face():
    """2 × (7 + 7) - 4 = 24 bars."""
    (page,) = column_pages(lecture_joint())
    assert {"Places on a face", "X 7, Y 7"} <= {item.text for item in page.notes if isinstance(item, Text)}
