"""Runs a user's function whenever the tool asks for its values."""

from __future__ import annotations

import os
import random
import re
import socket
import sys
import time
import traceback
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, Callable

from . import _records, _relay, _replay
from ._errors import ReplayError
from ._isolation import IsolatedFunction

Function = Callable[[Any, random.Random], Any]

# The tool takes a long silence for a hang, so values are sent at least this often.
SECONDS_BETWEEN_SENDS = 0.2


def row(value: Any) -> str:
    """A replication, or the numbers of a whole run, with all their digits."""
    if isinstance(value, float):
        return repr(float(value))
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (tuple, list)):
        return " ".join(row(number) for number in value)
    # A Decimal keeps an exponent that a float cannot.
    return str(value) if hasattr(value, "as_tuple") else repr(float(value))


class FunctionServer:
    """Answers the relay on the caller's own thread, so that closures, debuggers and Ctrl-C all work as usual."""

    def __init__(self, function: Function, folder: Path, is_exhaustive: bool) -> None:
        self._function = function
        self._is_exhaustive = is_exhaustive
        self._address = str(folder / "function")
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(self._address)
        self._listener.listen()
        self._listener.settimeout(0.02)

    @property
    def environment(self) -> dict[str, str]:
        """Paths stay out of the command, which names the case in the database."""
        return {_relay.ADDRESS_VARIABLE: self._address, "RAREVERIFY_PYTHON": sys.executable, "RAREVERIFY_RELAY": _relay.__file__}

    def command(self, has_model: bool) -> str:
        name = re.sub(r"[^\w.]", "", getattr(self._function, "__name__", "")) or "function"
        return f'"$RAREVERIFY_PYTHON" -IS "$RAREVERIFY_RELAY" {name} {{seed}} {{n}}' + (" {problem}" if has_model else "")

    def close(self) -> None:
        self._listener.close()

    def answer_one(self) -> None:
        """Returns after a moment if nobody asks."""
        try:
            connection, _ = self._listener.accept()
        except socket.timeout:
            return
        with connection:
            connection.settimeout(None)
            with connection.makefile("rb") as request:
                seed, count, *problem_file = os.fsdecode(request.read()).split("\n")
            problem_text = Path(problem_file[0]).read_text(encoding="utf-8") if problem_file else "null"
            try:
                for chunk in _chunks(self._lines(problem_text, int(seed), int(count))):
                    connection.sendall(chunk)
            except ConnectionError:
                pass  # The tool has stopped listening, and its finding says why.

    def _lines(self, problem_text: str, seed: int, count: int) -> Iterator[str]:
        try:
            if self._is_exhaustive:
                isolated = IsolatedFunction(self._function, problem_text)
                yield from _replay.branch_lines(isolated, count, row)
                isolated.require_unchanged_problem()
            else:
                problem = _records.parse(problem_text)
                generator = random.Random(seed)
                for _ in range(count):
                    yield row(self._function(problem, generator))
        except ReplayError:
            raise
        except Exception:
            # A crash is a finding, as it is for any program, so that a hunt can shrink it.
            yield _relay.FAILURE_MARK.decode() + traceback.format_exc(limit=-2)


def _chunks(lines: Iterable[str]) -> Iterator[bytes]:
    waiting = []
    due = time.monotonic() + SECONDS_BETWEEN_SENDS
    for line in lines:
        waiting.append(line + "\n")
        if time.monotonic() > due:
            yield "".join(waiting).encode(errors="replace")
            waiting.clear()
            due = time.monotonic() + SECONDS_BETWEEN_SENDS
    yield "".join(waiting).encode(errors="replace")
