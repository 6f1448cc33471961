"""Checks a rare-event estimator against the exact answer, by calling the rareverify tool."""

from ._api import assert_passes, check, exact, hunt, robustness
from ._errors import RefusalError, ReplayError, ToolError
from ._records import Record, Result

__all__ = [
    "Record",
    "RefusalError",
    "ReplayError",
    "Result",
    "ToolError",
    "assert_passes",
    "check",
    "exact",
    "hunt",
    "robustness",
]
