"""The headings over a block: which columns each stands over, and whether it agrees with the figures there."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from tablegen.audit.blocks import Block
from tablegen.audit.cells import Spot, plain
from tablegen.audit.lines import Line
from tablegen.audit.mentions import AGAIN_IN_BRACKETS, HeadingReader, Mention
from tablegen.audit.titles import is_our_own
from tablegen.units import Unit

SAME_WORDS = 0.8  # the likeness from which a heading is ours in other words
WRAPPED, IN_THE_TITLE = -1, -2  # in place of the number of a line
Matched = Sequence[tuple[int, int | None]]  # the printed columns from left to right, each with ours


@dataclass(frozen=True)
class Heading:
    mention: Mention
    spot: Spot
    line: int  # headings with the same number are read in turn
    over: range  # the printed columns
    is_merged: bool = False  # so that its columns are certain

    def weight(self, columns: int) -> int:
        """Return how many columns it would misname. A result, like a pressure gradient, names none but is one fault."""
        return 1 if self.mention.is_a_result else columns


class Wrong(NamedTuple):
    """A heading that disagrees with the figures."""

    spot: Spot
    text: str
    column: int | None  # of ours, whose figures stand under it
    level: Hashable
    columns: float = 1  # of the columns that it misnames


@dataclass
class Verdict:
    wrong: list[Wrong] = field(default_factory=list)
    are_displaced: bool = False


class Headings:
    """What stands over one block, read with one choice of units."""

    def __init__(self, block: Block, reader: HeadingReader, conversions: Mapping[Unit, Unit]) -> None:
        self._block, self._reader, self._conversions = block, reader, conversions
        self._printed = block.printed
        self.titles = list(self._printed.titles)
        self.lines: list[Line] = []
        for line in block.above:
            if line.is_alone:
                self.titles.append((self._first_spot(line), line.text))
            if not self._is_a_title(line):
                self.lines.append(line)
        self.all = self._of_the_lines()
        if self._printed.sheet.is_loose:
            self.all += self._wrapped()
        if not any(each.mention.level == "line" for each in self.all):
            self.all += self._line_in_the_title()

    def _first_spot(self, line: Line) -> Spot:
        return self._printed.spot(line.index, next(column for column, text in enumerate(line.cells) if text))

    def _is_a_title(self, line: Line) -> bool:
        if not line.is_alone:
            return False
        is_a_group = line in self._block.groups.values() and any(
            plain(line.text).startswith(plain(row.group)) for row in self._reader.ours.rows if row.group
        )
        is_our_title = len(line.text.split()) > 3 and is_our_own(line.text, self._reader.ours)
        return is_a_group or is_our_title or len(self._reader.other_words(line.text)) > 1

    def _of_the_lines(self) -> list[Heading]:
        reader, is_loose = self._reader, self._printed.is_loose
        said = [reader.mentions(line.cells, is_loose, self._conversions) for line in self.lines]
        claimed = {mention.level for mentions in said for mention in mentions}
        unclaimed = [each for each in reader.numbers if each.is_key and each.level not in claimed]
        for position in reversed(range(len(self.lines))):  # a row of numbers of which none is ours
            line = self.lines[position]
            has_numbers = any(isinstance(each.level, int) and each.text[-1:].isdigit() for each in said[position])
            if unclaimed and not has_numbers and _may_hold_keys(line):
                again = reader.mentions(line.cells, is_loose, self._conversions, unclaimed[-1])
                if len(again) > len(said[position]):
                    said[position] = again
                    unclaimed.pop()
        headings, number = [], 0
        for position, (line, mentions) in enumerate(zip(self.lines, said, strict=True)):
            # A browser copies each heading that spans columns onto a line of its own.
            number += not (position and _is_at_the_side(line) and _is_at_the_side(self.lines[position - 1]))
            for mention in mentions:
                over, is_merged = self._columns_under(position, mention.cell)
                headings.append(Heading(mention, self._printed.spot(line.index, mention.cell), number, over, is_merged))
        return headings

    def _wrapped(self) -> Iterator[Heading]:
        """Yield our own headings that are wrapped over several lines of one column."""
        for column in range(len(self._printed.rows[0])):
            lines = [line for line in self.lines if line.cells[column]]
            pieces = [plain(line.cells[column]) for line in lines]
            for mention in self._reader.mentions([" ".join(pieces)], True, {}) if len(pieces) > 1 else ():
                is_wrapped = " " in mention.text and not any(mention.text in piece for piece in pieces)
                if is_wrapped and mention.is_in_our_words:
                    line = next(
                        line for line, piece in zip(lines, pieces, strict=True) if mention.text.split()[0] in piece
                    )
                    spot = self._printed.spot(line.index, column)
                    yield Heading(mention._replace(cell=column), spot, WRAPPED, range(column, column + 1))

    def _columns_under(self, position: int, cell: int) -> tuple[range, bool]:
        """A heading that is not a merged cell extends to the next heading of its own row, or of a row above."""
        line = self.lines[position]
        for top, left, _, right in self._printed.merged:
            if (top, left) == (line.index, cell) and right > left:
                return range(left, right + 1), not self._printed.sheet.is_loose
        below, end = self.lines[position + 1 :], cell + 1
        stops = [each for each in self.lines[:position] if not each.is_alone] + [line]
        while end < len(line.cells) and not any(each.cells[end] for each in stops):
            end += 1
        reaches = any(each.cells[column] for each in below for column in range(cell + 1, end))
        return range(cell, end if reaches or line.is_alone else cell + 1), False

    def _line_in_the_title(self) -> list[Heading]:
        for spot, text in self.titles:
            lines = [each for each in self._reader.mentions([text], True, {}) if each.level == "line"]
            if len(lines) == 1 and not is_our_own(text, self._reader.ours):
                return [Heading(lines[0], spot, IN_THE_TITLE, range(len(self._printed.rows[0])))]
        return []

    def texts_over(self, column: int) -> str:
        """Return the words that stand directly over a printed column."""
        return " ".join(plain(line.cells[column]) for line in self.lines if line.cells[column]).replace(
            plain(self._reader.ours.banner) or "\0", ""
        )

    def _agrees(self, heading: Heading) -> np.ndarray:
        """A heading that was taken to extend over further columns does not contradict one that has none."""
        mention, reader = heading.mention, self._reader
        if len(heading.over) == 1 or (heading.is_merged and mention.level == "side"):
            return mention.agrees
        return mention.agrees | [not reader.head(each, mention.level) for each in range(len(mention.agrees))]

    def by_position(self, columns: Sequence[int]) -> list[list[np.ndarray]]:
        """Return for each printed column the sets of our columns that the headings over it allow."""
        telling = [each for each in self.all if not each.mention.is_a_result]
        return [[self._agrees(each) for each in telling if column in each.over] for column in columns]

    def by_order(self, columns: Sequence[int]) -> list[list[np.ndarray]]:
        """As `by_position`, for headings that are displaced. The fullest row of them is counted from the right."""
        allowed: list[list[np.ndarray]] = [[] for _ in columns]
        rows = [row for row in self._rows() if not row[0].mention.is_a_result and row[0].mention.level != "side"]
        fullest = max(rows, key=len, default=[])
        for of_a_column, heading in zip(allowed[::-1], fullest[::-1], strict=False):
            of_a_column.append(heading.mention.agrees)
            of_a_column += [row[0].mention.agrees for row in rows if len(row) == 1 and row is not fullest]
        return allowed

    def _rows(self) -> list[list[Heading]]:
        rows: dict[Hashable, list[Heading]] = defaultdict(list)
        for heading in self.all:
            rows[heading.line, heading.mention.level].append(heading)
        return list(rows.values())

    def judged(self, matched: Matched) -> Verdict:
        """Hold each row of headings against the columns that the figures are matched to.

        Headings that are right and in the right order are only displaced, as copying often leaves them.
        """
        verdict = Verdict()
        if self._printed.sheet.is_loose:
            verdict.wrong = [each for row in self._rows() for each in self._wrong_in_order(row, matched)]
            verdict.wrong = verdict.wrong or list(self._missing(matched))
            return verdict
        for row in self._rows():
            wrong = list(self._wrong_in_place(row, matched))
            if wrong and not all(each.is_merged for each in row) and self._one_for_each(row, matched) == []:
                verdict.are_displaced = True
            elif wrong or not self._stands_aside(row, matched):
                verdict.wrong += wrong
            else:
                verdict.wrong += self._wrong_in_order(row, matched)
        verdict.wrong += self._in_other_words(matched)
        return verdict

    @staticmethod
    def _stands_aside(row: Sequence[Heading], matched: Matched) -> bool:
        return not any(column in heading.over for heading in row for column, _ in matched)

    def _wrong_in_place(self, row: Sequence[Heading], matched: Matched) -> Iterator[Wrong]:
        for heading in row:
            agrees = self._agrees(heading)
            under = [own for column, own in matched if column in heading.over and own is not None]
            if others := [own for own in under if not agrees[own]]:
                yield Wrong(
                    heading.spot, heading.mention.text, others[0], heading.mention.level, heading.weight(len(others))
                )

    def _headed(self, matched: Matched, level: Hashable) -> list[int | None]:
        """Return our columns that have a heading at a level, as they are printed. None is one that is not ours."""
        return [own for _, own in matched if own is None or self._reader.head(own, level)]

    def _spans(self, matched: Matched, level: Hashable) -> list[list[int | None]]:
        runs = groupby(self._headed(matched, level), lambda own: own is not None and self._reader.head(own, level))
        return [list(run) for _, run in runs]

    def _one_for_each(self, row: Sequence[Heading], matched: Matched) -> list[Wrong] | None:
        """Return the wrong headings of a row that has one for each column or each span of columns, or else None."""
        level, options = row[0].mention.level, []
        for places in (self._spans(matched, level), [[own] for own in self._headed(matched, level)]):
            if len(places) == len(row):
                pairs = [(each, span) for each, span in zip(row, places, strict=True) if not _fits(each, span)]
                options.append(
                    [
                        Wrong(each.spot, each.mention.text, span[0], level, each.weight(len(span)))
                        for each, span in pairs
                    ]
                )
        return min(options, key=len, default=None)

    def _wrong_in_order(self, row: Sequence[Heading], matched: Matched) -> list[Wrong]:
        if (wrong := self._one_for_each(row, matched)) is not None:
            return wrong
        level = row[0].mention.level
        columns = self._headed(matched, level)
        are_mostly_ours = 2 * sum(bool(each.mention.agrees.any()) for each in row) > len(row)
        if not columns or (row[0].mention.is_a_result and are_mostly_ours):  # other figures may stand among them
            return []
        count = max(len(columns) / len(row), 1)
        return [Wrong(each.spot, each.mention.text, None, level, count) for each in _out_of_order(row, columns)]

    def _missing(self, matched: Matched) -> Iterator[Wrong]:
        """Where the headings are our own but may be wrapped, yield the first of which a word is nowhere to be found."""
        ours, printed_at = self._reader.ours, {own: column for column, own in matched}
        lines = (line for line in self._block.above if line in self.lines or not is_our_own(line.text, ours))
        said = Counter(self._unmarked(word) for line in lines for word in _words(line.text))
        if not said.keys() >= {word for label in self._reader.labels for word in _words(label)}:
            return
        results = {each.level for each in self._reader.numbers if not each.is_key}
        for level in (each for each in range(len(ours.levels)) if each not in results):
            for own, *_ in self._spans(matched, level):
                if own is not None:
                    said.subtract(words := _words(ours.columns[own].heads[level]))
                    if any(said[word] < 0 for word in words):
                        yield Wrong(self._spot_of_the_odd_one(printed_at[own], level), "", own, level)
                        return

    @cached_property
    def _our_words(self) -> set[str]:
        heads = (head for column in self._reader.ours.columns for head in column.heads)
        return {word for text in (*heads, *self._reader.labels) for word in _words(text)}

    def _unmarked(self, word: str) -> str:
        """In copied text, a footnote's letter is joined to its word."""
        return (
            word[:-1] if word not in self._our_words and word[-1].isalpha() and word[:-1] in self._our_words else word
        )

    def _spot_of_the_odd_one(self, column: int, level: int) -> Spot:
        """Return the heading that most likely stands in the place of one of ours: the nearest that is of its level."""
        ours = self._reader.ours
        known = self._our_words
        of_the_level = {word for each in ours.results for word in _words(ours.columns[each].heads[level])}
        cells = [(line, at, set(_words(text))) for line in self.lines for at, text in enumerate(line.cells) if text]
        line, at, _ = min(
            cells, key=lambda cell: (cell[2] <= known, cell[2].isdisjoint(of_the_level), abs(cell[1] - column))
        )
        return self._printed.spot(line.index, at)

    def _in_other_words(self, matched: Matched) -> Iterator[Wrong]:
        """Yield each unknown heading in a row of which most are ours."""
        ours, own_at = self._reader.ours, {column: own for column, own in matched if own is not None}
        for line in self.lines:
            filled = [column for column in own_at if line.cells[column] and not ours.columns[own_at[column]].describes]
            known = {
                each.mention.cell: each.mention.level
                for each in self.all
                if each.spot in {self._printed.spot(line.index, c) for c in filled}
            }
            for level in range(len(ours.levels)):
                heads = {column: plain(ours.columns[own_at[column]].heads[level]) for column in filled}
                same = [column for column in filled if plain(line.cells[column]) == heads[column]]
                for column in filled if 2 * len(same) > len(filled) else ():
                    likeness = SequenceMatcher(None, plain(line.cells[column]), heads[column]).ratio()
                    if (
                        column not in known
                        and likeness < SAME_WORDS
                        and plain(line.cells[column]) not in self._reader.labels
                    ):
                        yield Wrong(self._printed.spot(line.index, column), line.cells[column], own_at[column], level)


def _words(heading: str) -> list[str]:
    """Return the words and numbers of a heading, without a value in other units."""
    return re.findall(r"[^\s,;]+(?:,\d+)?", AGAIN_IN_BRACKETS.sub(" ", plain(heading)))


def _may_hold_keys(line: Line) -> bool:
    """Whether a line has numbers, and no label that makes them another quantity."""
    label = plain(line.name.text) if line.name else ""
    is_other = re.search(r"(δ|\bd|delta ?)[tp]\b|slope|eğim|gas temp|gaz sic|density|area|pa/|conden|yoğu", label)
    return any(re.match(r"[-−+]?\d", item.text) for item in line.items) and not is_other


def _is_at_the_side(line: Line) -> bool:
    return line.is_alone and bool(line.cells[0])


def _fits(heading: Heading, columns: Sequence[int | None]) -> bool:
    return any(own is None or heading.mention.agrees[own] for own in columns)


def _out_of_order(row: Sequence[Heading], columns: Sequence[int | None]) -> list[Heading]:
    """Return the fewest headings without which the others stand over these columns in turn."""
    most = np.zeros((len(row) + 1, len(columns) + 1), dtype=int)
    for at, heading in enumerate(row, 1):
        fitting = most[at - 1, :-1] + [_fits(heading, [own]) for own in columns]
        most[at, 1:] = np.maximum.accumulate(np.maximum(most[at - 1, 1:], fitting))
    left_out, place = [], len(columns)
    for at in range(len(row), 0, -1):
        while place and most[at, place] == most[at, place - 1] > most[at - 1, place]:
            place -= 1
        if most[at, place] == most[at - 1, place]:
            left_out.append(row[at - 1])
        else:
            place -= 1
    return left_out[::-1]
