"""Errors in the user's input, each with its place and how to correct it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches
from pathlib import Path


@dataclass(frozen=True)
class Problem:
    """One mistake."""

    message: str
    file: Path | str | None = None
    line: int | None = None
    key: str | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(str(part) for part in (place, self.key, self.message) if part)


class Written(str):
    """A user's text that knows where it stands, so that a doubt about it can say so."""

    at: Problem
    comment: str = ""  # what follows a `#` that may have been meant as part of it

    @classmethod
    def of(cls, text: str, at: Problem) -> "Written":
        """Return `text` marked with the place in the input where it was written."""
        written = cls(text)
        written.at = at
        return written


class InputError(ValueError):
    """Something the user must mend. `problems` holds every mistake found."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    @property
    def files(self) -> tuple[Path, ...]:
        """The file of each problem that names one."""
        return tuple(Path(problem.file) for problem in self.problems if problem.file)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def mistake(message: str, file: Path | str | None = None, line: int | None = None) -> InputError:
    """An error that holds a single problem."""
    return InputError(Problem(message, file, line))


def quoted(text: object) -> str:
    """Return a user's text in backticks for a message, on one line and cut to 60 characters."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[:61])
    return f"`{shown[:57]}...`" if len(shown) > 60 else f"`{shown}`"


def listed_briefly(names: Sequence[str], most: int = 4) -> str:
    """Return the first few names, and how many more there are."""
    first = ", ".join(names[:most])
    return f"{first} and {len(names) - most} more" if len(names) > most else first


def _words(name: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", name[:100].casefold())


def _is_slip_for(typed: str, meant: str) -> bool:
    """Return whether `typed` is a likely misspelling of `meant`. Numbers and short words must match exactly."""
    if typed == meant or typed.isdigit() or max(len(typed), len(meant)) <= 3:
        return typed == meant
    return typed[0] == meant[0] and SequenceMatcher(None, typed, meant).ratio() >= 0.75


def misspelt(word: str, choices: Iterable[str]) -> str | None:
    """Return the choice of which `word` is a likely misspelling, or None. Digits and short words must match."""
    typed = _words(word)
    close = set()
    for choice in choices:
        meant = _words(choice)
        has_only_slips = len(typed) == len(meant) and all(map(_is_slip_for, typed, meant))
        if has_only_slips or "".join(typed) == "".join(meant):
            close.add(choice)
    return next(iter(get_close_matches(word[:100], sorted(close), n=1, cutoff=0)), None)


def suggestion(word: str, choices: Iterable[str], otherwise: str | None = None) -> str:
    """Return advice for an unknown name: the likely spelling, or else `otherwise`, or else the list of choices."""
    names = list(choices)
    if meant := misspelt(word, names):
        return f"did you mean `{meant}`?"
    return otherwise or "use one of " + ", ".join(names)
