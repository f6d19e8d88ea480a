"""The cheapest choice of options that meets every need."""

from collections.abc import Iterable, Sequence

_WIDEST = 3000  # partial choices that are kept. Needs that run along a face never come near it.


def cheapest(costs: Sequence[float], needs: Iterable[frozenset[int]]) -> tuple[float, tuple[int, ...]]:
    """Each need is met by any one of its options. Choices that leave the same needs open are merged."""
    ordered = sorted(set(needs), key=lambda need: (min(need), max(need)))
    meets = [0] * len(costs)
    for n, need in enumerate(ordered):
        for option in need:
            meets[option] |= 1 << n
    states: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}  # by the needs to come that they meet
    for n, need in enumerate(ordered):
        following: dict[int, tuple[float, tuple[int, ...]]] = {}
        for met, (cost, chosen) in states.items():
            steps = [(met | meets[it] >> n, cost + costs[it], (*chosen, it)) for it in sorted(need) if not met & 1]
            for after, total, choice in steps or [(met, cost, chosen)]:
                if after >> 1 not in following or total < following[after >> 1][0] - 1e-9:
                    following[after >> 1] = total, choice
        states = dict(sorted(following.items(), key=lambda state: state[1][0])[:_WIDEST])
    return states[0]
