"""What the commands share."""

import json
import logging
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from tablegen.errors import InputError

FINDINGS, BAD_INPUT = 1, 2
MOST_PROBLEMS_SHOWN = 200

AllowFiles = Annotated[
    list[Path] | None,
    typer.Option(
        "--allow-files", metavar="DIR", help="Also allow the spec to read files in this folder. You can repeat it."
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def set_up_output() -> None:
    """Make this process write UTF-8, and print each warning on standard error."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows defaults to a code page that has no Δ.
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("warning: %(message)s"))
    logging.getLogger("tablegen").handlers = [handler]


def report(error: InputError) -> None:
    """Print the problems of an InputError on standard error, up to MOST_PROBLEMS_SHOWN of them."""
    for problem in error.problems[:MOST_PROBLEMS_SHOWN]:
        print(f"error: {problem}", file=sys.stderr)
    if len(error.problems) > MOST_PROBLEMS_SHOWN:
        print(f"error: and {len(error.problems) - MOST_PROBLEMS_SHOWN} more", file=sys.stderr)


def print_json(value: Any) -> None:
    """Print a value as indented JSON. NaN and infinity raise ValueError, because JSON does not have them."""
    print(json.dumps(value, indent=2, allow_nan=False))


def say_written(paths: Iterable[Path]) -> None:
    """List the written files on standard error, since standard output holds the result itself."""
    for path in paths:
        print(f"wrote {path}", file=sys.stderr)


def start_quickly() -> None:
    """Ask for CoolProp to be loaded in its quick-start mode. Call this before any property is computed."""
    from tablegen.properties.coolprop import prefer_quick_start

    prefer_quick_start()
