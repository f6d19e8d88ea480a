"""The cheapest choice of options that meets every need."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

_WIDEST = 300  # partial choices that are kept. Needs that run along a face never come near it.
Choice = tuple[float, tuple[int, ...]]


def cheapest(costs: Sequence[float], needs: Iterable[frozenset[int]]) -> Choice:
    """Each need is met by any one of its options. Choices that leave the same needs open are merged."""
    ordered = sorted(_strictest(needs), key=lambda need: (min(need), max(need)))
    meets = [0] * len(costs)
    for n, need in enumerate(ordered):
        for option in need:
            meets[option] |= 1 << n
    states: dict[int, Choice] = {0: (0.0, ())}  # by the needs to come that they meet
    for n, need in enumerate(ordered):
        following: dict[int, Choice] = {}
        for met, (cost, chosen) in states.items():
            steps = [(met | meets[it] >> n, cost + costs[it], (*chosen, it)) for it in sorted(need) if not met & 1]
            for after, total, choice in steps or [(met, cost, chosen)]:
                if after >> 1 not in following or total < following[after >> 1][0] - 1e-9:
                    following[after >> 1] = total, choice
        states = _unbeaten(following)
    return states[0]


def _strictest(needs: Iterable[frozenset[int]]) -> list[frozenset[int]]:
    """A need that holds all the options of another is met with it."""
    kept = defaultdict[int, list[frozenset[int]]](list)  # by their first option
    for need in sorted(set(needs), key=lambda need: (len(need), sorted(need))):
        if not any(other <= need for option in need for other in kept[option]):
            kept[min(need)].append(need)
    return [need for own in kept.values() for need in own]


def _unbeaten(states: dict[int, Choice]) -> dict[int, Choice]:
    """Without the choices for which another meets all the same needs at no greater cost."""
    kept: dict[int, Choice] = {}
    for met, choice in sorted(states.items(), key=lambda state: (round(state[1][0], 6), -state[0].bit_count())):
        if len(kept) < _WIDEST and all(met & ~other for other in kept):
            kept[met] = choice
    return kept
