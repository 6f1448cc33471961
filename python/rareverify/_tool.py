"""Calls the rareverify tool, and reads its answer."""

from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _records
from ._errors import RefusalError, ToolError
from ._serving import FunctionServer

REFUSED = 2
ANSWERED = (0, 1, 3)


def arguments(options: Mapping[str, Any]) -> list[str]:
    """Each option under its name on the command line: ``max_states=10`` becomes ``--max-states=10``."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            words.append(flag)
        elif isinstance(value, Mapping):
            words += [f"{flag}={key}={_word(item)}" for key, item in value.items()]
        elif isinstance(value, (str, os.PathLike)) or not hasattr(value, "__iter__"):
            words.append(f"{flag}={_word(value)}")
        elif name == "plugin":
            words += [f"{flag}={item}" for item in value]
        else:
            words.append(f"{flag}={','.join(_item(item) for item in value)}")
    return words


def run(words: list[str], folder: Path, server: FunctionServer | None = None) -> _records.Record:
    """The tool's output goes to files in the folder, since nobody reads a pipe while the server works."""
    output, errors = folder / "output.json", folder / "errors.txt"
    environment = {**os.environ, **(server.environment if server else {})}
    with output.open("wb") as stdout, errors.open("wb") as stderr:
        tool = subprocess.Popen([_find(), *words, "--json"], stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, env=environment)
    try:
        while server and tool.poll() is None:
            server.answer_one()
        status = tool.wait()
    finally:
        tool.terminate()
        tool.wait()
    if status in ANSWERED:
        answer: _records.Record = _records.parse(output.read_text(encoding="utf-8"))
        return answer
    said = errors.read_text(encoding="utf-8", errors="replace").strip()
    if status == REFUSED:
        raise RefusalError(said.splitlines()[-1].removeprefix("error: "))
    raise ToolError(f"rareverify ended with status {status}: {said}")


def _find() -> str:
    found = shutil.which(os.environ.get("RAREVERIFY_TOOL", "rareverify"))
    if found is None:
        raise ToolError("the rareverify tool is not on the PATH; install it, or set RAREVERIFY_TOOL to its file")
    return found


def _word(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _item(value: Any) -> str:
    word = _word(value)
    return '"' + word.replace('"', '""') + '"' if "," in word else word
