import re

from rebar_studio.arranging.outcome import outcome_of
from tests.build import beam, column, project_of


def gist_of(west_stirrups):
    """Each beam has 16 bars, and those of the west beam's second layers are of another size."""
    east = beam((60, 70), "4-#10 4-#10", "4-#10 4-#10", name="E")
    west = beam((60, 70), "4-#10 4-#8", "4-#10 4-#8", west_stirrups, name="W")
    post = column((70, 70), "20-#10", (6, 6))
    project = project_of(post, post, east=east, west=west, north=beam((60, 70), "4-#10 4-#10", "4-#10 4-#10"))
    found = outcome_of(project, project.joints[0])
    return found.clashes, [str(line) for line in found.gist]


def test_the_shares_add_up_to_the_clashes():
    clashes, (shares, _) = gist_of("2#5@10")
    total, *counts = map(int, re.findall(r"\d+", shares))
    assert total == sum(counts) == clashes
    assert "from the beams' hooks" in shares


def test_unlike_stirrups_are_named_where_they_keep_bars_from_running_through():
    _, (_, ending) = gist_of("2#5@10")
    assert "east and west beams, 32 end in the joint and 0 run through" in ending
    assert "Their stirrups are #4 and #5" in ending


def test_like_stirrups_are_not_blamed():
    _, (_, ending) = gist_of("2#4@10")
    assert " 0 run through" not in ending
    assert "stirrups" not in ending
