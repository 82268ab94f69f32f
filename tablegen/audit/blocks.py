"""Which lines of a printed table are its body, and which are the headings over it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tablegen.audit.cells import CAPTION, IN_BRACKETS, plain
from tablegen.audit.lines import Line, Printed, has_pairs
from tablegen.audit.mentions import HeadingReader
from tablegen.input.numbers import decimal_mark_of
from tablegen.input.sheets import Stored

MOST_HEADING_LINES = 80  # copied text may give each word of a heading its own line
MOST_TITLES_BETWEEN = 2  # lines between two rows of one body
SENTENCE, PHRASE = 8, 5  # words
WORD = re.compile(r"[^\W\d]{3}")
NOTE_NUMBER = re.compile(r"\d\d?\. +[^\W\d]")
SIZE_WORDS = re.compile(r"size|\b(od|o\.d|nps|ips|dn|nominal)\b|boyut|\bboy\b|çap|anma")
LABEL_OF_HEADINGS = re.compile(rf"(δ|\bd|delta ?)[tp]\b|slope|eğim|temp|sicak|density|°|pa/|psi|{SIZE_WORDS.pattern}")


@dataclass
class Block:
    """Rows that stand under the same headings."""

    printed: Printed
    body: list[Line] = field(default_factory=list)
    above: list[Line] = field(default_factory=list)  # its titles and headings
    groups: dict[int, Line] = field(default_factory=dict)  # the title over each line of the body, by their indices
    has_own_headings: bool = True
    taken: set[int] = field(default_factory=set)  # the lines of the body, with those that were joined to them

    @property
    def width(self) -> int:
        return max(len(line.items) for line in self.body)


def _settle_the_decimal_mark(body: Sequence[Line]) -> None:
    """The figures of the body show their decimal mark better than notes do, which may be garbled."""
    mark = decimal_mark_of(item.text for line in body for item in line.items if not isinstance(item.text, Stored))
    for line in body if mark in (".", ",") else ():
        line.items = [replace(item, decimal_mark=mark) for item in line.items]


class BlockFinder:
    def __init__(self, printed: Printed, reader: HeadingReader) -> None:
        self._printed, self._reader = printed, reader
        self._groups = {plain(row.group) for row in reader.ours.rows if row.group}

    def blocks(self) -> Iterator[Block]:
        """Yield each run of lines that starts from one of our rows. Only its figures can say whether it is ours."""
        for lines in self._printed.panels(self._reader.ours):
            start, earlier = 0, None
            while (first := self._first_row(lines, start)) is not None:
                top = self._top(lines, start, first)
                block = Block(self._printed, above=self._above(lines[start:top], is_first=earlier is None))
                start = self._fill(block, lines, top, first)
                _settle_the_decimal_mark(block.body)
                if earlier and not any(map(self._says_something, block.above)):
                    block.above, block.has_own_headings = earlier.above, False
                earlier = block
                yield block

    def _says_something(self, line: Line) -> bool:
        return bool(self._reader.mentions(line.cells, self._printed.is_loose, {}))

    def _has_results(self, line: Line) -> bool:
        known = sum(item.is_value or item.text in self._reader.ours.wordings for item in line.items)
        return known > 0 and 2 * known >= len(line.items)

    def _is_text(self, line: Line) -> bool:
        """Whether a line is a note or the title of a group, whatever numbers stand among its words."""
        texts = [item.text for item in line.items if item.text not in self._reader.ours.wordings]
        texts += [line.name.text] if line.name and not line.rows else []
        is_a_note = NOTE_NUMBER.match(line.text) is not None
        return is_a_note or any(len(text.split()) >= PHRASE for text in texts) or self._names_a_group(line)

    def _names_a_group(self, line: Line) -> bool:
        return any(re.fullmatch(rf"{re.escape(each)}(?: \(.*\))?", plain(line.text)) for each in self._groups)

    def _is_our_row(self, line: Line) -> bool:
        if self._printed.is_loose and self._is_text(line):
            return False
        has_digits = any(re.search(r"\d", item.text) for item in line.items)
        return bool(line.rows) and (self._has_results(line) or (has_digits and not self._printed.is_loose))

    def _first_row(self, lines: Sequence[Line], start: int) -> int | None:
        for position in range(start, len(lines)):
            line = lines[position]
            if self._is_our_row(line) and not (self._printed.is_loose and self._is_only_headings(line)):
                return position
        return None

    def _is_only_headings(self, line: Line) -> bool:
        """A row of headings without its label may start with a number that is also the name of a row."""
        mentions = self._reader.mentions(line.cells, is_loose=True, conversions={})
        agreeing = [each for each in mentions if each.agrees.any() and not each.is_a_result]
        return len(agreeing) > len(line.items) and len({each.text for each in agreeing}) > 1

    def _is_heading(self, line: Line) -> bool:
        name = plain(line.name.text) if line.name else ""
        stem = name.partition(",")[0]
        if LABEL_OF_HEADINGS.search(name) or (
            stem and any(stem == each.partition(",")[0] for each in self._reader.labels)
        ):
            return True
        mentions = self._reader.mentions(line.cells, self._printed.is_loose, {})
        agreeing = sum(bool(each.agrees.any()) for each in mentions)
        stating = sum(bool(re.search(r"=|\d ?°", IN_BRACKETS.sub("", item.text))) for item in line.items)
        return max(agreeing, stating) > 0 and 2 * max(agreeing, stating) >= line.values

    def _top(self, lines: Sequence[Line], start: int, first: int) -> int:
        """Return where the body starts. Rows that are not ours may stand before the first that is."""
        top = first
        for position in range(first - 1, start - 1, -1):
            line = lines[position]
            if self._is_a_title(line) and not self._is_like(line, lines[first]) and top - position <= 1:
                continue
            if not self._is_like(line, lines[first]) or self._is_heading(line):
                break
            has_a_plain_name = line.name is not None and not WORD.search(line.name.text) and not self._printed.is_loose
            if not (has_a_plain_name or any(map(self._says_something, lines[start:position][-MOST_HEADING_LINES:]))):
                break
            top = position
        return top

    def _is_like(self, line: Line, row: Line) -> bool:
        """Whether a line has figures, as a row of the body has."""
        if self._is_text(line):
            return False
        is_full = line.values > 0 and len(line.items) == len(row.items)
        return is_full or (self._has_results(line) and len(line.items) >= min(2, len(row.items)))

    def _above(self, lines: Sequence[Line], is_first: bool) -> list[Line]:
        """Return the lines that may head a body. Further up than a note or a caption, nothing does."""
        above: list[Line] = []
        for line in reversed(lines[-MOST_HEADING_LINES:]):
            is_prose = line.is_alone and len(self._reader.other_words(line.text)) >= SENTENCE
            if is_prose and not is_first:
                break
            above.insert(0, line)
            if CAPTION.match(line.text):
                break
        return above

    def _fill(self, block: Block, lines: Sequence[Line], top: int, first: int) -> int:
        """Give a block its body, and return the position of the line after it."""
        group = block.above[-1] if block.above and self._is_a_title(block.above[-1]) else None
        between: list[Line] = []
        end = top
        for position in range(top, len(lines)):
            line = lines[position]
            if not between and block.body and self._goes_on(block, line):
                block.taken.add(line.index)
            elif (position <= first and self._is_like(line, lines[first])) or self._is_of_the_body(
                line, lines[first], between
            ):
                group = between[-1] if between else group
                block.body.append(line)
                block.taken.add(line.index)
                block.groups |= {line.index: group} if group else {}
            elif self._is_a_title(line) and len(between) < MOST_TITLES_BETWEEN:
                between.append(line)
                continue
            else:
                break
            between, end = [], position + 1
        return end

    def _is_a_title(self, line: Line) -> bool:
        return line.is_alone or self._names_a_group(line)

    def _is_of_the_body(self, line: Line, row: Line, between: Sequence[Line]) -> bool:
        if self._is_our_row(line):
            return True
        if line.name is None and line.values == len(line.items) == 1:  # a figure that has lost its row
            return not between
        if not self._is_like(line, row) or self._is_heading(line):
            return False
        has_words = line.name is not None and bool(WORD.search(line.name.text))
        return not has_words or (not between and len(line.items) >= len(row.items) - 1 and line.values > 0)

    def _goes_on(self, block: Block, line: Line) -> bool:
        """Join a line to the row before it, if it holds that row's gradients or the rest of a row that was wrapped."""
        row = block.body[-1]
        if has_pairs(self._reader.ours) and self._has_results(line) and row.rows and not line.rows:
            is_gradient = line.name is None or re.fullmatch(r"\W*(δ|d|3 ?)?p\b.*", plain(line.name.text))
            if is_gradient and not any(each.is_second for each in row.items):
                seconds = [replace(each, is_second=True) for each in line.items]
                row.items = sorted(row.items + seconds, key=lambda each: (each.column, each.is_second))
                return True
        if not self._printed.is_loose or line.name is None or line.index - 1 not in block.taken:
            return False
        items = [line.name, *line.items]
        fits = len(row.items) + len(items) <= max(block.width, len(self._reader.ours.columns))
        is_wrapped = re.search(r"[†*a-k]$", row.items[-1].text) if row.items else None
        is_the_next_row = any(each - 1 in row.rows for each in line.rows)
        if fits and is_wrapped and not is_the_next_row and all(each.is_value for each in items):
            row.items += items
            return True
        return False
