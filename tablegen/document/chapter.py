"""An author's text, free of any format."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from tablegen.document.formula import Formula, linear

LINE_BREAK = "\n"


@dataclass(frozen=True)
class Run:
    """Text in one style, or a formula."""

    text: str = ""
    bold: bool = False
    italic: bool = False
    code: bool = False
    link: str = ""  # a web address
    anchor: str = ""  # of a table in the book
    formula: Formula = ()


Runs = tuple[Run, ...]


@dataclass(frozen=True)
class Heading:
    runs: Runs
    level: int  # from 1
    anchor: str


@dataclass(frozen=True)
class Paragraph:
    runs: Runs
    depth: int = 0  # of the lists round it
    item: int | Literal["bullet"] | None = None  # if it starts one
    style: Literal["text", "quote", "code"] = "text"

    @property
    def marker(self) -> str:
        """The bullet or number before a list item, or an empty string for any other paragraph."""
        if self.item is None:
            return ""
        return "•" if self.item == "bullet" else f"{self.item}."


@dataclass(frozen=True)
class Equation:
    formula: Formula


@dataclass(frozen=True)
class TextTable:
    rows: tuple[tuple[Runs, ...], ...]  # the first is the heading
    aligns: tuple[str, ...]  # left, center or right
    shares: tuple[float, ...] = ()  # of the table's width, if its columns are not equal

    @property
    def widths(self) -> tuple[float, ...]:
        """The share of the table's width that each column takes."""
        return self.shares or (1 / len(self.aligns),) * len(self.aligns)


Element = Heading | Paragraph | Equation | TextTable


def plain(runs: Iterable[Run]) -> str:
    """Return the text without its formatting, and with formulas written on one line."""
    return "".join(run.text + linear(run.formula, closed=True) for run in runs)
