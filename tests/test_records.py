import dataclasses
import inspect
import pickle

import pytest

from rebar_studio.records import cached_property, frozen, frozen_keywords, record, replace, unique


@record
class Gap:
    size: float
    bars: tuple[str, ...] = ()


@record
class Positive:
    size: float

    def __post_init__(self):
        if self.size <= 0:
            raise ValueError(self.size)


@unique
class Counted:
    calls: list[int]

    @cached_property
    def count(self):
        self.calls.append(1)
        return len(self.calls)


def test_a_record_is_a_value_and_a_unique_one_is_not():
    assert len({Gap(2.5), Gap(2.5), Gap(2.5, ("a",))}) == 2
    assert Counted([]) != Counted([])


@pytest.mark.parametrize("replacing", [replace, dataclasses.replace])
def test_replacing_leaves_the_original(replacing):
    gap = Gap(2.5, ("a",))
    assert (replacing(gap, size=4.0), gap) == (Gap(4.0, ("a",)), Gap(2.5, ("a",)))


def test_replacing_checks_the_new_values():
    with pytest.raises(ValueError, match="-1"):
        replace(Positive(1), size=-1)


def test_what_is_cached_is_worked_out_once_and_goes_to_no_copy():
    counted = Counted([])
    assert (counted.count, counted.count) == (1, 1)
    assert replace(counted, calls=[1, 1]).count == 3
    assert pickle.loads(pickle.dumps(counted)).count == 2


def twins(ours, **options):
    """One class as we make it, and as `dataclass` does."""

    def blank():
        class Bar:
            size: str
            at: tuple[float, ...] = ()
            remark: str = dataclasses.field(default="", compare=False)

        return Bar

    return ours(blank()), dataclasses.dataclass(frozen=True, **options)(blank())


@pytest.mark.parametrize("kinds", [twins(frozen), twins(frozen_keywords, kw_only=True)])
def test_a_frozen_class_behaves_as_the_standard_one(kinds):
    def behaviour(kind):
        bars = [kind(size="#8"), kind(size="#8", remark="x"), kind(size="#8", at=(1.0,)), kind(size="#7")]
        with pytest.raises(dataclasses.FrozenInstanceError):
            bars[0].size = "#9"
        compared = [(a == b, a != b) for a in bars for b in (*bars, ("#8", ()), Gap(1))]
        return compared, list(map(hash, bars)), list(map(repr, bars)), str(inspect.signature(kind))

    assert behaviour(kinds[0]) == behaviour(kinds[1])
