"""The commands of the tool as functions. Every other keyword is the tool's option of that name."""

from __future__ import annotations

import contextlib
import os
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Union

from . import _tool
from ._errors import RefusalError
from ._records import Record, Result
from ._serving import Function, FunctionServer, row

Model = Union[str, "os.PathLike[str]"]

# A function, the name of a built-in estimator, or values that were drawn earlier. None goes with command= or samples=.
Estimator = Union[Function, str, Iterable[Any], None]

# Python follows some 20,000 branches a second.
USUAL_BRANCHES = 200_000


def exact(model: Model, **options: Any) -> Record:
    """The right answer, in the field ``value``."""
    with tempfile.TemporaryDirectory(prefix="rareverify-") as folder:
        return _warned(_tool.run(["exact", _path(model), *_tool.arguments(options)], Path(folder)))


def check(estimator: Estimator = None, model: Model | None = None, **options: Any) -> Result:
    """Judges an estimator on a model, or against ``expected=``.

    A function takes the problem and a random.Random, and returns one replication. With ``columns=`` it returns the numbers of a
    whole run. With ``exhaustive=True`` it is led down every branch of its choices.
    """
    return _judge("check", estimator, [] if model is None else [_path(model)], options)


def robustness(estimator: Estimator, model: Model, **options: Any) -> Result:
    """The nine robustness properties, in the field ``properties``. There is a verdict only with ``require=``."""
    return _judge("robustness", estimator, [_path(model)], options)


def hunt(estimator: Estimator, family: str, **options: Any) -> Result:
    """Tries an estimator on random "networks" or "chains". After a failure, ``smallest.file`` is the smallest model found."""
    # That file is written beside the database, which must therefore stay.
    return _judge("hunt", estimator, [family], {"db": os.environ.get("RAREVERIFY_DB", "reports/rareverify.db"), **options})


def assert_passes(result: Result) -> None:
    """Fails a test unless the verdict is a pass, and says why. An inconclusive verdict is no pass."""
    __tracebackhide__ = True
    if "verdict" not in result:
        raise RefusalError('this result has no verdict; name the properties that must hold, as in require=["BRE"]')
    if result.verdict != "pass":
        raise AssertionError(str(result))


def _judge(command: str, estimator: Estimator, subject: list[str], given: dict[str, Any]) -> Result:
    with tempfile.TemporaryDirectory(prefix="rareverify-") as scratch, contextlib.ExitStack() as cleanup:
        folder = Path(scratch)
        options: dict[str, Any] = {"db": os.environ.get("RAREVERIFY_DB", folder / "runs.db"), **given}
        server = None
        if callable(estimator):
            server = FunctionServer(estimator, folder, bool(options.get("exhaustive")))
            cleanup.callback(server.close)
            options["command"] = server.command(has_model=bool(subject))
            if options.get("exhaustive"):
                options = {"replications": USUAL_BRANCHES, **options, "columns": "probability,value"}
        elif isinstance(estimator, str):
            options["estimator"] = estimator
        elif isinstance(estimator, os.PathLike):
            options["samples"] = estimator
        elif estimator is not None:
            options["samples"] = _saved(estimator, folder / "values.txt", are_runs="columns" in options)
        answer = _tool.run([command, *subject, *_tool.arguments(options)], folder, server)
    return Result(vars(_warned(answer)))


def _saved(values: Iterable[Any], path: Path, are_runs: bool) -> Path:
    is_one_row = getattr(values, "shape", ())[:-1] == (1,)
    if is_one_row and not are_runs:
        values = next(iter(values))
    with path.open("w", encoding="utf-8") as file:
        file.writelines(row(value) + "\n" for value in values)
    return path


def _path(model: Model) -> str:
    name = os.fspath(model)
    return "./" + name if name.startswith("-") else name


def _warned(answer: Record) -> Record:
    for warning in answer.get("warnings", []):
        warnings.warn(warning, stacklevel=4)
    return answer
