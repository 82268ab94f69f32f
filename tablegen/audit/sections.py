"""The tables on a sheet or a page, told apart by their captions."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from tablegen.audit.cells import CAPTION, is_figure
from tablegen.input.sheets import Sheet
from tablegen.properties.refrigerant_names import find_refrigerant

REFRIGERANT = re.compile(r"(?i)\b(?:r-? ?\d+[a-z]{0,2}(?:\(e\))?|refrigerant \d+[a-z]{0,2}|ammonia|co2)(?!\w)")
CONTINUED = re.compile(r"(?i)\((?:cont(?:inued|\.|’d|'d)|devami?ı?)\)")
FRACTION = re.compile(r"\d?[ -]?(?:[¼-¾⅐-⅞]|\d/\d+)")  # a size in inches
LEADER = re.compile(r"(?:\. ?){4} ?\d+$")


def refrigerant_name(text: str) -> str:
    """Return the standard name of a refrigerant, or the text itself if it names none."""
    with suppress(ValueError):
        return find_refrigerant(text).name
    return text


def refrigerants_in(text: str) -> set[str]:
    """Return the normalised names of the refrigerants that a text mentions."""
    return set(map(refrigerant_name, REFRIGERANT.findall(text)))


@dataclass
class Section:
    sheet: Sheet
    number: str  # of its caption; empty without one

    @cached_property
    def opening(self) -> str:
        """The text of the first six rows that are not empty, where the caption and headings are."""
        return " ".join(cell for row in [row for row in self.sheet.rows if any(row)][:6] for cell in row if cell)

    @cached_property
    def refrigerants(self) -> set[str]:
        """The refrigerants that the opening rows mention."""
        return refrigerants_in(self.opening)

    @property
    def name(self) -> str:
        """A name for messages: the table number, or else the sheet name or the first words."""
        return f"Table {self.number}" if self.number else self.sheet.name or self.opening[:40]


def _number(text: str, own: re.Pattern[str]) -> str:
    found = CAPTION.match(text) or own.match(text)
    is_sentence = found and re.fullmatch(r" ?[a-z]{2}.*\.", text[found.end() :])
    return found[1] if found and not is_sentence else ""


def _names_a_refrigerant(text: str) -> bool:
    return len(text) < 120 and REFRIGERANT.search(text) is not None


def _cut(sheet: Sheet, top: int, bottom: int, left: int, right: int) -> Sheet:
    """Return a rectangular part of a sheet. Columns keep their positions, so that cell addresses do not change."""
    return replace(
        sheet,
        rows=[[""] * left + row[left:right] for row in sheet.rows[top:bottom]],
        lines=sheet.lines[top:bottom],
        row_names=sheet.row_names and sheet.row_names[top:bottom],
        merged=[(first - top, a, last - top, b) for first, a, last, b in sheet.merged if top <= first < bottom],
    )


def _starts(sheet: Sheet, own: re.Pattern[str]) -> dict[int, list[int]]:
    """Return the columns at which tables start, by row. Without captions, a refrigerant's name starts a table."""
    starts: dict[int, list[int]] = {0: [0]}
    has_figures = is_numbered = False
    for row, cells in enumerate(sheet.rows):
        filled = [column for column, text in enumerate(cells) if text]
        captions = [column for column in filled if _number(cells[column], own)]
        titled = bool(filled) and all(_names_a_refrigerant(cells[column]) for column in filled)
        if filled[:1] == captions[:1] and captions:
            starts[row], has_figures, is_numbered = captions, False, True
        elif titled and not is_numbered and (has_figures or len(filled) > 1):
            starts[row], has_figures = filled, False
        has_figures = has_figures or sum(map(is_figure, cells)) > 1
    return starts


def _parts(sheet: Sheet, starts: dict[int, list[int]]) -> Iterator[Sheet]:
    for top, bottom in pairwise([*starts, len(sheet.rows)]):
        # Side by side, tables have an empty column between them.
        apart = [each for each in starts[top][1:] if not any(row[each - 1] for row in sheet.rows[top:bottom])]
        for left, right in pairwise([0, *apart, len(sheet.rows[0])]):
            yield _cut(sheet, top, bottom, left, right)


def _is_in_the_contents(line: list[str]) -> bool:
    ends_with_a_page = len(line) > 1 and line[-1].isdigit()
    return ends_with_a_page or bool(LEADER.search(" ".join(line)))


def sections(sheet: Sheet, own: re.Pattern[str]) -> Iterator[Section]:
    """Split a sheet at its captions, and yield the parts that contain numbers.

    `own` matches the book's own captions, in its language.
    """
    before = ""
    for part in _parts(sheet, _starts(sheet, own)):
        opening = [text for text in part.rows[0] if text] or [""]
        number = "" if _is_in_the_contents(opening) else _number(opening[0], own)
        if number and before and CONTINUED.search(" ".join(opening)):
            number = before  # whatever its own says, since a misprint there must not hide the rest
        before = number
        body = part.rows[1:] if number else part.rows
        if any(is_figure(text) or FRACTION.match(text) for row in body for text in row[1:]):
            yield Section(part, number)
