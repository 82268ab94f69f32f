"""The lines of a printed table, each as the name of a row and the items that follow it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, product, takewhile

import numpy as np

from tablegen.audit.cells import BLANK, CAPTION, IN_BRACKETS, Spot, is_figure, number, plain, size_of, without_marks
from tablegen.audit.ours import Ours
from tablegen.input.sheets import Sheet, Stored

FIRST_COLUMNS = 6  # among which the names of the rows are sought
LONGEST_NAME = 8  # words
MOST_NAME_LINES = 3
SENTENCE = 5  # words
PAIR = re.compile(r"([\d.,]+)\s+([\d.,]+)")  # a capacity and its gradient in one cell
FRACTION = re.compile(r"(?:1[/⁄]2|[13][/⁄]4|[1357][/⁄]8|\d\d?[/⁄]16)(?!\d)")
GOES_WITH_A_FIGURE = re.compile(r"[*†‡§]+|[a-k](?:,[a-k])*|in\.?|mm|od|lb|oz[a-k,]*|\([-−+]?\d.*")


@dataclass(frozen=True)
class Item:
    """One figure, size, dash or group of words."""

    text: str
    spot: Spot
    column: int  # in the direction in which the table is read
    is_second: bool = False  # of two figures in one place, as İleri prints the gradient below the capacity
    decimal_mark: str | None = None  # of the figures round it, if they show one

    @cached_property
    def number(self) -> tuple[float, float]:
        """Its value and half its last digit, or NaN."""
        with suppress(ValueError):
            return self.as_a_number()
        return np.nan, 0.0

    def as_a_number(self) -> tuple[float, float]:
        """Raises ValueError with the reason why it is none."""
        of_the_sheet = self.spot.sheet.decimal_mark(self.text)
        return number(self.text, of_the_sheet if isinstance(self.text, Stored) else self.decimal_mark or of_the_sheet)

    @cached_property
    def is_dash(self) -> bool:
        return bool(BLANK.fullmatch(self.text))

    @cached_property
    def is_value(self) -> bool:
        """Whether it could be a result."""
        if self.is_dash or is_figure(IN_BRACKETS.sub("", self.text)):
            return True
        return self.text[:1].isnumeric() and bool(np.isfinite(self.number[0]) or np.isfinite(size_of(self.text)))


@dataclass
class Line:
    index: int
    cells: Sequence[str]
    name: Item | None = None
    rows: tuple[int, ...] = ()  # of ours, which have that name
    items: list[Item] = field(default_factory=list)
    before: str = ""  # what stands to the left of the name, such as the name of a pipe
    has_slipped: bool = False  # it stands one cell too far to the right

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def is_alone(self) -> bool:
        """Whether it has one cell, as a title has."""
        return sum(map(bool, self.cells)) == 1 or bool(CAPTION.match(self.text))

    @property
    def values(self) -> int:
        return sum(each.is_value for each in self.items)


class Printed:
    """A part of a sheet, read either as it stands or with its rows and columns exchanged."""

    def __init__(self, sheet: Sheet, is_turned: bool = False) -> None:
        self.sheet, self.is_turned = sheet, is_turned
        self.is_loose = sheet.is_loose and not is_turned
        self.rows, self.merged = sheet.rows, sheet.merged
        self.titles: list[tuple[Spot, str]] = []  # of a turned table, which stand above it all the same
        if is_turned:
            self._turn()

    def _turn(self) -> None:
        kept, has_figures = [], False
        for index, cells in enumerate(self.sheet.rows):
            line = Line(index, cells)
            is_text = line.is_alone and (len(line.text.split()) >= SENTENCE or not has_figures)
            if is_text and has_figures:
                break
            if is_text:
                self.titles.append(
                    (Spot.of(self.sheet, index, next(i for i, each in enumerate(cells) if each)), line.text)
                )
            kept.append([""] * len(cells) if is_text else cells)
            has_figures = has_figures or (not is_text and any(map(is_figure, cells)))
        self.rows = [list(column) for column in zip(*kept, strict=True)]
        self.merged = [(left, top, right, bottom) for top, left, bottom, right in self.sheet.merged]

    def spot(self, row: int, column: int) -> Spot:
        return Spot.of(self.sheet, column, row) if self.is_turned else Spot.of(self.sheet, row, column)

    def panels(self, ours: Ours) -> Iterator[list[Line]]:
        """Yield the lines that are not empty. A table that repeats its column of names is read in several panels."""
        filled = [index for index, cells in enumerate(self.rows) if any(cells)]
        if self.is_loose:
            words = _WordReader(ours)
            yield list(_with_whole_names([words.line(self, index) for index in filled], ours))
            return
        starts = self._name_columns(ours)
        for start, end in zip(starts, [*starts[1:], len(self.rows[0])], strict=False):
            left = start if start != starts[0] else 0
            lines = (self._line(ours, index, left, start, end) for index in filled)
            yield [line for line in lines if any(line.cells)]

    def _name_columns(self, ours: Ours) -> list[int]:
        rows = self.rows[:2000]
        columns = [list(column) for column in zip(*rows, strict=True)]

        def names_in(column: int) -> int:
            return len({text for text in columns[column] if ours.rows_named(text)})

        counts = {each: names_in(each) for each in [i for i, texts in enumerate(columns) if any(texts)][:FIRST_COLUMNS]}
        first = next((each for each, count in counts.items() if count and count >= 0.6 * max(counts.values())), None)
        if first is None:
            return []
        top = next(row for row, text in enumerate(columns[first]) if ours.rows_named(text))
        heads = {(row, text) for row, text in enumerate(columns[first][:top]) if text}
        starts = [first]
        for column in range(first + 2, len(columns) - 1):
            has_its_heading = any(columns[column][row] == text for row, text in heads)
            if has_its_heading and column > starts[-1] + 1 and names_in(column) >= max(2, 0.6 * counts[first]):
                starts.append(column)
        return starts

    def _line(self, ours: Ours, index: int, left: int, start: int, end: int) -> Line:
        cells = [text if left <= column < end else "" for column, text in enumerate(self.rows[index])]
        line = Line(index, cells, before=" ".join(filter(None, cells[:start])))
        shift = int(self._has_slipped(ours, index, start, end))
        line.has_slipped = bool(shift)
        if name := cells[start + shift]:
            line.name, line.rows = Item(name, self.spot(index, start + shift), start), ours.rows_named(name)
        for column in range(start + shift + 1, end):
            if text := cells[column]:
                item = Item(text, self.spot(index, column), column - shift)
                pair = PAIR.fullmatch(text) if has_pairs(ours) else None
                line.items += (
                    [replace(item, text=pair[1]), replace(item, text=pair[2], is_second=True)] if pair else [item]
                )
        return line

    def _has_slipped(self, ours: Ours, index: int, start: int, end: int) -> bool:
        cells = self.rows[index][:end]
        if cells[start] or start + 1 >= end or not ours.rows_named(cells[start + 1]):
            return False
        beside = [each[:end] for each in self.rows[max(index - 1, 0) : index + 2] if ours.rows_named(each[start])]
        return any(_last(cells) == _last(each) + 1 for each in beside)


def _with_whole_names(lines: list[Line], ours: Ours) -> Iterator[Line]:
    """Yield the lines, without those that hold only the rest of a long name which is wrapped below its row."""
    position = 0
    while position < len(lines):
        line, position = lines[position], position + 1
        rests = list(takewhile(lambda each: each.is_alone, lines[position : position + MOST_NAME_LINES]))
        items = [item for item in (line.name, *line.items) if item]
        for count, length in product(range(len(rests), 0, -1), range(1, MOST_NAME_LINES + 1)) if not line.rows else ():
            pieces = [item.text for item in items[:length]] + [each.text for each in rests[:count]]
            if items[length:] and (rows := ours.rows_named(" ".join(pieces))):
                line.name, line.rows, line.items = _joined(items[:length]), rows, items[length:]
                position += count
                break
        yield line


def has_pairs(ours: Ours) -> bool:
    """Whether each capacity has a gradient, which another's table may print below it."""
    return any(column.key.get("field") == "dp" for column in ours.columns)


def _last(cells: Sequence[str]) -> int:
    return max((index for index, text in enumerate(cells) if text), default=0)


class _WordReader:
    """Reads a line whose cells are only parted by spaces. Our own names and texts show which words belong together."""

    def __init__(self, ours: Ours) -> None:
        self._ours = ours
        texts = (tuple(map(plain, text.split())) for text in ours.wordings)
        self._phrases = sorted((each for each in texts if len(each) > 1), key=len, reverse=True)

    def line(self, printed: Printed, index: int) -> Line:
        cells = printed.rows[index]
        words = [
            Item(word, printed.spot(index, column), column)
            for column, text in enumerate(cells)
            for word in text.split()
        ]
        line, count = Line(index, cells), 0
        for length in range(min(len(words), LONGEST_NAME), 0, -1):
            line.rows = self._rows_named(words, length)
            if line.rows:
                count = length
                break
        items = list(self._items(words[count:]))
        if count:
            line.name, line.items = _joined(words[:count]), items
        else:
            line.name, *line.items = items
        return line

    def _rows_named(self, words: Sequence[Item], length: int) -> tuple[int, ...]:
        last, following = words[length - 1], words[length : length + 1]
        if length == 1 and following and _is_mixed_number(last, following[0]):
            return ()
        rows = self._ours.rows_named(_joined(words[:length]).text)
        # A size is also known with more figures after it, which are not part of its name here.
        if length > 1 and is_figure(last.text) and not _is_mixed_number(words[length - 2], last):
            return tuple(row for row in rows if self._ours.rows[row].name.split()[-1] == without_marks(last.text))
        return rows

    def _items(self, words: Sequence[Item]) -> Iterator[Item]:
        pieces: list[list[Item]] = []
        while words:
            said = [plain(each.text) for each in words[:LONGEST_NAME]]
            length = next((len(each) for each in self._phrases if tuple(said[: len(each)]) == each), 0)
            if not length and pieces and _belongs_to(pieces[-1], words):
                pieces[-1].append(words[0])
            else:
                pieces.append(list(words[: length or 1]))
            words = words[length or 1 :]
        for is_a_word, run in groupby(pieces, lambda piece: len(piece) == 1 and self._is_a_word(piece[0])):
            together = list(run)
            yield from [_joined([word for (word,) in together])] if is_a_word else map(_joined, together)

    def _is_a_word(self, item: Item) -> bool:
        is_ours = any(without_marks(item.text).startswith(each) for each in self._ours.wordings)
        return not (item.is_value or is_ours or re.search(r"\d", item.text))


def _is_mixed_number(whole: Item, fraction: Item) -> bool:
    return whole.text.isdigit() and whole.column == fraction.column and bool(FRACTION.match(fraction.text))


def _belongs_to(piece: Sequence[Item], words: Sequence[Item]) -> bool:
    """Whether the next word goes on with a figure, as a fraction, a unit, a footnote mark or a value in brackets."""
    so_far, word = " ".join(each.text for each in piece), words[0]
    if so_far.count("(") > so_far.count(")") and len(piece) < 4:
        return True
    if piece[-1].text == "lb" and len(words) > 1 and words[1].text.startswith("oz"):
        return True
    return piece[0].is_value and bool(GOES_WITH_A_FIGURE.fullmatch(word.text) or _is_mixed_number(piece[-1], word))


def _joined(words: Sequence[Item]) -> Item:
    return replace(words[0], text=" ".join(each.text for each in words))
