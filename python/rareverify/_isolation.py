"""Keeps one branch of a replay from leaving its mark on the next."""

from __future__ import annotations

import random
from typing import Any, Callable

from . import _records
from ._errors import ReplayError

# Looking costs as much as reading the problem anew, so only the first calls are watched.
CALLS_WATCHED = 100


class IsolatedFunction:
    """A user's function on its problem. One that changes the problem, as by shuffling its links, gets a fresh one for each call."""

    def __init__(self, function: Callable[[Any, random.Random], Any], problem_text: str) -> None:
        self._function = function
        self._text = problem_text
        self._problem = _records.parse(problem_text)
        self._original = repr(self._problem)
        self._calls = 0
        self._changes_problem = False

    def __call__(self, chooser: random.Random) -> Any:
        self._calls += 1
        is_watched = self._calls <= CALLS_WATCHED
        if is_watched and not self._changes_problem:
            self._changes_problem = repr(self._problem) != self._original
        if self._changes_problem:
            self._problem = _records.parse(self._text)
        shared_state = random.getstate() if is_watched else None
        value = self._function(self._problem, chooser)
        if is_watched and random.getstate() != shared_state:
            raise ReplayError("the function draws from the module random; it must draw from its second argument to be replayed")
        return value

    def require_unchanged_problem(self) -> None:
        if self._calls > CALLS_WATCHED and not self._changes_problem and repr(self._problem) != self._original:
            raise ReplayError("the function changes its problem on some branches, and the next ones see that; let it change a copy")
