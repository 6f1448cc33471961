"""A random.Random that draws nothing, and takes each discrete choice from a callback."""

from __future__ import annotations

import math
import numbers
import os
import random
import traceback
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Callable, NoReturn

from ._errors import ReplayError

# Gives the index of an outcome, from the probabilities of all.
Decide = Callable[[tuple[float, ...]], int]

MOST_OUTCOMES = 1_000_000


class ChoosingRandom(random.Random):
    """choice, randrange, randint, shuffle and sample all come down to _randbelow."""

    def __new__(cls, decide: Decide) -> ChoosingRandom:
        return super().__new__(cls)

    def __init__(self, decide: Decide) -> None:
        super().__init__(0)
        self.decide = decide
        # Kept, since the estimator may catch the exception and carry on.
        self.refusal: ReplayError | None = None

    def refuse(self, use: str) -> NoReturn:
        not_the_users = (os.path.dirname(__file__) + os.sep, random.__file__)
        caller = next(frame for frame in reversed(traceback.extract_stack()) if not frame.filename.startswith(not_the_users))
        self.refusal = ReplayError(
            f"{caller.filename}:{caller.lineno}: {use}, which has no branches to replay. Only compare random.random() with a number, "
            "or draw with choice, choices and randrange; or else check it without exhaustive=True"
        )
        raise self.refusal

    def random(self) -> Any:
        return Uniform(self, 0.0, 1.0)

    def uniform(self, a: float, b: float) -> Any:
        return a if a == b else Uniform(self, min(a, b), max(a, b))

    def getrandbits(self, k: int) -> int:
        return self._randbelow(1 << k)

    def _randbelow(self, n: int) -> int:
        if n > MOST_OUTCOMES:
            self.refuse(f"a draw has more than {MOST_OUTCOMES:,} outcomes")
        return self.decide((1 / n,) * n)

    def choices(self, population: Any, weights: Any = None, *, cum_weights: Any = None, k: int = 1) -> list[Any]:
        if cum_weights is not None:
            if weights is not None:
                raise TypeError("Cannot specify both weights and cumulative weights")
            weights = [upper - lower for lower, upper in zip([0, *cum_weights], cum_weights)]
        shares = _shares([1] * len(population) if weights is None else list(weights))
        if len(shares) != len(population):
            raise ValueError("The number of weights does not match the population")
        return [population[self.decide(shares)] for _ in range(k)]


def _shares(weights: Sequence[float]) -> tuple[float, ...]:
    total = math.fsum(weights)
    if not (0 < total < math.inf and min(weights) >= 0):
        raise ValueError("Weights must be finite, not negative, and not all zero")
    return tuple(float(weight) / total for weight in weights)


def _refusing(use: str) -> Callable[..., Any]:
    def refuse(uniform: Uniform, *arguments: object) -> NoReturn:
        uniform.chooser.refuse(f"the value of random.random() is {use}")

    return refuse


class Uniform:
    """A uniform number, of which only an interval is known. A comparison within that interval branches, and narrows it."""

    __slots__ = ("chooser", "_lower", "_upper")

    # This makes NumPy leave a comparison with one of its numbers to this class.
    __array_ufunc__ = None

    def __init__(self, chooser: ChoosingRandom, lower: float, upper: float) -> None:
        self.chooser = chooser
        self._lower = lower
        self._upper = upper

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, (float, numbers.Real, Decimal)) or math.isnan(other):
            self.chooser.refuse("the value of random.random() is compared with something that is no number")
        threshold = float(other)
        if not self._lower < threshold < self._upper:
            return threshold >= self._upper
        width = self._upper - self._lower
        is_below = self.chooser.decide(((self._upper - threshold) / width, (threshold - self._lower) / width)) == 1
        if is_below:
            self._upper = threshold
        else:
            self._lower = threshold
        return is_below

    def __gt__(self, other: object) -> bool:
        return not self.__lt__(other)

    # Equality has probability 0.
    __le__ = __lt__
    __ge__ = __gt__

    __eq__ = __ne__ = __bool__ = _refusing("tested for equality or truth")
    __float__ = __int__ = __index__ = __round__ = __floor__ = __ceil__ = __trunc__ = __array__ = _refusing("used as a number")
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __neg__ = __abs__ = _refusing("used in arithmetic")
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusing("used in arithmetic")
    __pow__ = __rpow__ = _refusing("used in arithmetic")
    __format__ = __reduce_ex__ = _refusing("formatted or copied")
