import random
from contextlib import suppress

import pytest

from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.reading import read_drawing
from tests.files.dxf_in.offices import Office, sizes, whole

ABSURD = [b"nan", b"inf", b"-1e300", b"0", b"-1", b"", b"x", b"1e-300", b"99999999", b"CIRCLE"]


def damaged(content, seed):
    """Some lines among its entities are changed, lost or doubled."""
    chance, lines = random.Random(seed), content.split(b"\n")
    first = lines.index(b"ENTITIES")
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(first + 2, lines.index(b"ENDSEC", first) - 2) | 1
        lines[at : at + 2] = chance.choice([[chance.choice(ABSURD), lines[at + 1]]] * 4 + [[], lines[at : at + 2] * 2])
    return b"\n".join(lines)


def test_declared_units_are_trusted_where_they_make_sense(tmp_path):
    tracing = Office(tmp_path, 10, declared=4).column().traced()
    assert (tracing.units, tracing.units_sure, tracing.layers) == ("mm", True, ("0",))


def test_cm_on_a_template_in_inches(tmp_path):
    tracing = Office(tmp_path, declared=1).column(across=1.91).traced()
    assert (tracing.units, tracing.units_sure) == ("cm", False)
    assert "states in" in str(tracing.units_reason)


def test_a_dwg_is_told_how_to_become_a_dxf(tmp_path):
    (path := tmp_path / "a.dxf").write_bytes(b"AC1032" + bytes(200))
    with pytest.raises(InputError, match="Save As"):
        read_drawing(path)


def test_an_empty_drawing_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"office\.dxf: There are no lines"):
        Office(tmp_path).traced()


def test_a_mended_file_says_so(tmp_path):
    office = Office(tmp_path).column()
    office.space.add_blockref("LOST", (0, 0))
    tracing = office.traced()
    assert "was mended" in str(tracing.notes[0])
    assert sizes(whole(tracing)) == ["#8"] * 12


def test_progress_can_cancel(tmp_path):
    office = Office(tmp_path).column()
    office.traced()

    def cancel(done, total):
        if done >= 0.6 * total:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        read_drawing(office.path, cancel)


def test_damage_gives_a_section_or_a_message(tmp_path):
    office, read = Office(tmp_path).column(dot="hatched_circle"), 0
    office.traced()
    content = office.path.read_bytes().replace(b"\r", b"")
    for seed in range(40):
        office.path.write_bytes(damaged(content, seed))
        with suppress(InputError):
            read += bool(whole(read_drawing(office.path)).section.bars)
    assert read > 20


def test_a_fill_at_a_height_that_is_no_number_is_left_out(tmp_path):
    office = Office(tmp_path).column()
    office.hatch(0, 2.54)
    office.space[-1].dxf.elevation = (0, 0, float("nan"))
    assert "Not read: damaged (1)" in map(str, office.traced().notes)
