"""Leads a function down every branch of its choices, likeliest first. The tool adds the branches up and judges them."""

from __future__ import annotations

import heapq
import itertools
import math
import random
from collections.abc import Iterator
from typing import Any, Callable, NamedTuple

from ._choosing import ChoosingRandom

# The likeliest outcomes may circle for ever, so a replay gives way to the other branches after this many new draws.
LONGEST_TURN = 500

# So many of the first branches are replayed twice, to show randomness from elsewhere.
REPEATED = 50

# Where branches never run out, those that cannot move the mean by this share of it are left. The tool can tell 2e-10.
NEGLIGIBLE = 1e-12

# Up to so many choices in all, even those are followed, so that a small tree is finished.
CHEAP_CHOICES = 300_000

# Long branches use up the allowance sooner.
CHOICES_PER_BRANCH = 20

# Each takes some hundred bytes.
MOST_WAITING = 3_000_000

BRANCHES_SHOWN = 3
CHOICES_SHOWN = 16


class Step(NamedTuple):
    """A sequence of choices, known by its last."""

    before: Any
    shares: tuple[float, ...]
    outcome: int
    probability: float

    def path(self) -> list[Step]:
        """From the last choice back to the first."""
        steps = []
        step = self
        while step.before is not None:
            steps.append(step)
            step = step.before
        return steps

    def describe(self) -> str:
        choices = [f"outcome {step.outcome} ({step.shares[step.outcome]:.3g})" for step in reversed(self.path())]
        more = [f"{len(choices) - CHOICES_SHOWN} more"] if len(choices) > CHOICES_SHOWN else []
        return ", ".join(choices[:CHOICES_SHOWN] + more) or "no choices"


class GiveWay(BaseException):
    """Ends a replay that has gone on too long. It is no Exception, so that the estimator does not catch it."""


class Unrepeatable(Exception):
    def __init__(self) -> None:
        super().__init__("the same choices did not lead to the same draws and value: it has randomness or state besides its random")


class Explorer:
    def __init__(self, function: Callable[[random.Random], Any]) -> None:
        self._function = function
        self._chooser = ChoosingRandom(self._decide)
        self._arrivals = itertools.count()
        self._script: list[Step] = []
        self._current = Step(None, (), 0, 1.0)
        self._new_draws_left = 0
        self._may_branch = True
        self.choices = 0
        self.waiting: list[tuple[float, int, Step]] = []
        self._wait(self._current)

    def follow_next(self, repeats: bool) -> tuple[Step, Any] | None:
        """The likeliest waiting branch, followed to its end, and its value; None if it gave way."""
        try:
            value = self._replay(heapq.heappop(self.waiting)[2], may_branch=True)
        except GiveWay:
            self._wait(self._current)
            return None
        if repeats and self._replay(self._current, may_branch=False) != value:
            raise Unrepeatable()
        return self._current, value

    def _replay(self, start: Step, may_branch: bool) -> Any:
        self._script = start.path()
        self._current = start
        self._may_branch = may_branch
        self._new_draws_left = max(LONGEST_TURN, len(self._script))
        try:
            value = self._function(self._chooser)
            is_finite = math.isfinite(value)
        finally:
            if self._chooser.refusal is not None:
                raise self._chooser.refusal from None
        if self._script:
            raise Unrepeatable()
        if not is_finite:
            raise ValueError(f"it returned {value} after the choices {self._current.describe()}")
        return value

    def _decide(self, shares: tuple[float, ...]) -> int:
        self.choices += 1
        if self._script:
            step = self._script.pop()
            if step.shares != shares:
                raise Unrepeatable()
            return step.outcome
        if not self._may_branch:
            raise Unrepeatable()
        self._new_draws_left -= 1
        if self._new_draws_left < 0:
            raise GiveWay()
        before = self._current
        likeliest = shares.index(max(shares))
        for outcome, share in enumerate(shares):
            step = Step(before, shares, outcome, before.probability * share)
            if outcome == likeliest:
                self._current = step
            elif share > 0:
                self._wait(step)
        return likeliest

    def _wait(self, step: Step) -> None:
        heapq.heappush(self.waiting, (-step.probability, next(self._arrivals), step))


def branch_lines(function: Callable[[random.Random], Any], most_branches: int, written: Callable[[Any], str]) -> Iterator[str]:
    """A line for each branch, as the tool's --columns probability,value takes them."""
    explorer = Explorer(function)
    heaviest = [0.0] * BRANCHES_SHOWN
    total = largest = 0.0
    for number in range(most_branches):
        is_spent = explorer.choices > max(CHEAP_CHOICES, CHOICES_PER_BRANCH * most_branches)
        if is_spent or not 0 < len(explorer.waiting) <= MOST_WAITING:
            break
        left_at_most = -explorer.waiting[0][0] * len(explorer.waiting)
        if explorer.choices > CHEAP_CHOICES and left_at_most <= NEGLIGIBLE and left_at_most * largest <= NEGLIGIBLE * total:
            break
        followed = explorer.follow_next(repeats=number < REPEATED)
        if followed is None:
            continue
        branch, value = followed
        term = branch.probability * abs(float(value))
        total += term
        largest = max(largest, abs(float(value)))
        may_be_shown = heapq.heappushpop(heaviest, term) != term
        yield f"{branch.probability!r} {written(value)}" + (f" # {branch.describe()}" if may_be_shown else "")
    if explorer.waiting:
        # Even a probability that has underflowed must show that branches are left.
        yield f"{max(math.fsum(step.probability for _, _, step in explorer.waiting), 1e-300)!r} left"
