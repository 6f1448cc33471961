"""The tool's JSON as objects whose fields are attributes."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Iterator, KeysView
from decimal import Decimal
from typing import Any


class Record:
    """A JSON object. Read a field as ``record.biasInterval``, ``record.bias_interval`` or ``record["biasInterval"]``.

    It is no dict, since a state's field ``values`` would be hidden by a dict's method.
    """

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update(fields)

    def __getattr__(self, name: str) -> Any:
        first, *rest = name.split("_")
        try:
            return vars(self)[first + "".join(word.capitalize() for word in rest)]
        except KeyError:
            raise AttributeError(f"there is no field '{name}' here; the fields are {', '.join(self)}") from None

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)!r})"

    def keys(self) -> KeysView[str]:
        return vars(self).keys()

    def get(self, name: str, default: Any = None) -> Any:
        """A field that may be left out."""
        return vars(self).get(name, default)


class Result(Record):
    """What the checks found. ``verdict`` is "pass", "fail" or "inconclusive"."""

    verdict: str
    headline: str
    findings: list[Record]

    def finding(self, check: str) -> Record:
        """What the check of this name says, even if it was skipped."""
        skipped: list[Record] = self.get("skipped", [])
        for found in self.findings + skipped:
            if found.check == check:
                return found
        raise KeyError(f"the check '{check}' was not made")

    def __str__(self) -> str:
        if "verdict" not in self:
            return repr(self)
        trouble = [found for found in self.findings if found.verdict == self.verdict != "pass"]
        lines = [self.headline]
        lines += [f"  {found.check}: {found.message}" for found in trouble]
        lines += [f"  {advice}" for advice in dict.fromkeys(found.get("advice") for found in trouble) if advice]
        return "\n".join(lines)


def parse(text: str) -> Any:
    return json.loads(text, parse_float=_number, object_hook=_record)


def _number(text: str) -> float | Decimal:
    """A float, unless the number is beyond a float's range, as 5e-440 is."""
    number = float(text)
    fits = sys.float_info.min <= abs(number) < math.inf
    return number if fits or Decimal(text).is_zero() else Decimal(text)


def _record(fields: dict[str, Any]) -> Record:
    return Record({name: float(value) if value in ("inf", "-inf") else value for name, value in fields.items()})
