"""Arithmetic that writes itself down, so that a printed formula is the very one that was computed."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from rebar_studio.records import record, replace
from rebar_studio.text import number

_SUM, _QUOTIENT, _PRODUCT, _ATOM = range(4)  # how tightly each binds


@record
class Limit:
    """A figure that a rule asks for or gives, and where it comes from."""

    value: float
    formula: str  # with its numbers in
    clause: str = ""  # empty where no source that we have read gives the number
    secondary: bool = True  # taken from summaries of the code, not from its own text
    symbols: str = ""  # the formula alone, for the table of rules

    def in_case(self, case: str) -> "Limit":
        """Tells the reader of that table when this is the limit."""
        return replace(self, symbols=f"{case}: {self.symbols}") if case else self


@record
class Term:
    """`0.06 * given("fy", 4200) * db / root(fc)` knows its value, its symbols and its numbers."""

    value: float
    symbols: str
    numbers: str
    binding: int = _ATOM
    where: tuple[str, ...] = ()  # how the named terms in it were worked out
    step: str = ""  # of a choice, the values between which it is made

    def __add__(self, other: "Term | float") -> "Term":
        other = _term(other)
        return _joined(self, other, self.value + other.value, (" + ", " + "), _SUM, (_SUM, _SUM))

    def __sub__(self, other: "Term | float") -> "Term":
        other = _term(other)
        return _joined(self, other, self.value - other.value, (" - ", " - "), _SUM, (_SUM, _QUOTIENT))

    def __mul__(self, other: "Term | float") -> "Term":
        other = _term(other)
        signs = " × " if other.symbols[0].isdigit() else " ", " × "
        binding = _QUOTIENT if other.binding == _QUOTIENT else _PRODUCT
        return _joined(self, other, self.value * other.value, signs, binding, (_PRODUCT, _QUOTIENT))

    def __truediv__(self, other: "Term | float") -> "Term":
        other = _term(other)
        return _joined(self, other, self.value / other.value, ("/", "/"), _QUOTIENT, (_PRODUCT, _ATOM))

    def __pow__(self, power: float) -> "Term":
        exponent = Term(power, text := "(1/3)" if power == 1 / 3 else figure(power), text)
        return _joined(self, exponent, self.value**power, ("^", "^"), _ATOM, (_ATOM, _ATOM))

    def __radd__(self, other: float) -> "Term":
        return _term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return _term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return _term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return _term(other) / self

    @property
    def working(self) -> str:
        """`symbols = numbers = value`, without a step that says nothing new."""
        return " = ".join(dict.fromkeys((self.symbols, self.numbers, self.step or self.numbers, figure(self.value))))

    def named(self, symbol: str) -> "Term":
        """One symbol in the formula that uses it. Its own working follows that formula."""
        return Term(self.value, symbol, figure(self.value), _ATOM, (f"{symbol} = {self.working}", *self.where))

    def limit(self, clause: str = "", *, secondary: bool = True) -> Limit:
        return Limit(self.value, "; ".join((self.working, *self.where)), clause, secondary, self.symbols)


@lru_cache(maxsize=4096, typed=True)
def figure(value: float) -> str:
    """Four significant digits, and never fewer than its whole part has."""
    size = abs(value)
    return number(value, 0 if size >= 1000 else 1 if size >= 100 else 2 if size >= 10 else 3 if size >= 0.1 else 5)


@lru_cache(maxsize=2048, typed=True)
def given(symbol: str, value: float) -> Term:
    """A measured or stated value. A fraction is given as `given("4/3", 4 / 3)`."""
    return Term(value, symbol, figure(value) if value >= 0 else f"({figure(value)})")


@lru_cache(maxsize=512, typed=True)
def fixed(value: float, clause: str = "", *, secondary: bool = True) -> Limit:
    return Limit(value, text := figure(value), clause, secondary, text)


def root(term: Term) -> Term:
    symbols, numbers = _bracketed(term, _ATOM)
    return Term(term.value**0.5, f"√{symbols}", f"√{numbers}", _ATOM, term.where)


def greatest(*terms: Term | float) -> Term:
    return _chosen(max, terms)


def least(*terms: Term | float) -> Term:
    return _chosen(min, terms)


def _chosen(choose: Callable[[Iterable[float]], float], options: Iterable[Term | float]) -> Term:
    terms = list(map(_term, options))
    if len(terms) == 1:
        return terms[0]
    symbols, numbers = ", ".join([it.symbols for it in terms]), ", ".join([it.numbers for it in terms])
    name, where = choose.__name__, tuple(dict.fromkeys([line for term in terms for line in term.where]))
    values = [term.value for term in terms]
    step = f"{name}({', '.join(map(figure, values))})"
    return Term(choose(values), f"{name}({symbols})", f"{name}({numbers})", _ATOM, where, step)


def _term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else _constant(value)


@lru_cache(maxsize=512, typed=True)
def _constant(value: float) -> Term:
    return Term(value, text := f"{value:g}", text)


def _bracketed(term: Term, needed: int) -> tuple[str, str]:
    return (term.symbols, term.numbers) if term.binding >= needed else (f"({term.symbols})", f"({term.numbers})")


def _joined(a: Term, b: Term, value: float, signs: tuple[str, str], binding: int, needed: tuple[int, int]) -> Term:
    left, right = _bracketed(a, needed[0]), _bracketed(b, needed[1])
    symbols, numbers = left[0] + signs[0] + right[0], left[1] + signs[1] + right[1]
    where = tuple(dict.fromkeys(a.where + b.where)) if a.where or b.where else ()
    return Term(value, symbols, numbers, binding, where)
