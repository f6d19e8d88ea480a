"""The one error that bad input raises."""

from rebar_studio.text import Message, msg


class InputError(ValueError):
    """Something the user can put right. Its text is complete, one line for each problem."""

    def __init__(self, *problems: Message) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def at(self, place: object) -> "InputError":
        """The same problems, each led by where it lies."""
        return InputError(*(msg("{place}: {problem}", place=place, problem=p) for p in self.problems))


class InputErrorAt(InputError):
    """One that can be pointed at in a drawing."""

    def __init__(self, problem: Message, point: complex) -> None:
        super().__init__(problem)
        self.point = point


def require(condition: object, problem: Message) -> None:
    if not condition:
        raise InputError(problem)


def require_range(what: Message, value: float, low: float, high: float) -> None:
    """Also refuses NaN, which compares false with everything."""
    if not low <= value <= high:
        shown = f"{value:g}" if isinstance(value, float) else str(value)[:20]
        problem = msg("{what} must be from {low} to {high}, not {value}", what=what, low=low, high=high, value=shown)
        raise InputError(problem)


def brief(error: BaseException) -> str:
    """An unexpected error on one short line."""
    return " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")[:200]
