"""From words and where they stand on a line, to rows and columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from tablegen.audit.cells import BLANK, CAPTION, is_figure
from tablegen.audit.mentions import LINE_WORDS
from tablegen.input.sheets import Sheet, squared

SENTENCE = 10  # words
LINE_NAME = re.compile(rf"(?i)\b(?:{'|'.join(LINE_WORDS.values())})")


class Piece(NamedTuple):
    """Words that stand close together."""

    text: str
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


@dataclass
class Line:
    name: str
    pieces: list[Piece]  # none for a gap between lines
    ends_page: bool = False

    @cached_property
    def has_figures(self) -> bool:
        """Whether the line looks like a data row: at least half of its pieces are numbers or blank-cell marks."""
        figures = sum(is_figure(piece.text) or bool(BLANK.fullmatch(piece.text)) for piece in self.pieces)
        return len(self.pieces) > 1 and 2 * figures >= len(self.pieces) and not self.is_prose

    @cached_property
    def is_prose(self) -> bool:
        """Whether the line is a sentence or a caption, and not a row of cells."""
        texts = [piece.text for piece in self.pieces]
        is_sentence = len(texts) <= 2 and any(len(text.split()) >= SENTENCE for text in texts)
        return is_sentence or bool(texts and CAPTION.match(texts[0]))


Span = tuple[int, int]  # first and last column


def _tables(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """Group the lines into runs that share their columns. Prose, a page end or a heading after a gap ends a run."""
    run: list[Line] = []
    figures = 0
    for line in lines:
        starts_anew = figures > 2 and not run[-1].pieces and len(line.pieces) > 2 and not line.has_figures
        if run and (line.is_prose or run[-1].is_prose or run[-1].ends_page or starts_anew):
            yield run
            run, figures = [], 0
        run.append(line)
        figures += line.has_figures
    yield run


def _overlapping(pieces: Sequence[Piece]) -> list[Piece]:
    """Join the pieces that stand above one another, from left to right."""
    joined: list[Piece] = []
    for piece in sorted(pieces, key=lambda each: each.left):
        if joined and piece.left <= joined[-1].right:
            joined[-1] = joined[-1]._replace(right=max(piece.right, joined[-1].right))
        else:
            joined.append(piece)
    return joined


def _columns(lines: Sequence[Line]) -> tuple[list[Piece], bool]:
    """The extent of each column, and whether the columns are lined up."""
    rows = [line.pieces for line in lines if line.has_figures]
    if not rows:
        return [], False
    counts = Counter(map(len, rows))
    count = max((each for each, times in counts.items() if times > 1), default=max(counts))
    full = [row for row in rows if len(row) >= 0.6 * count]
    joined = _overlapping([piece for row in full for piece in row])
    if len(joined) <= count + 2 and all(len({_nearest(piece, joined) for piece in row}) == len(row) for row in full):
        return joined, True
    by_order = [
        Piece("", min(piece.left for piece in column), max(piece.right for piece in column))
        for column in zip(*(row for row in rows if len(row) == count), strict=True)
    ]
    return by_order, all(one.right <= other.left for one, other in pairwise(by_order))


def _nearest(piece: Piece, columns: Sequence[Piece]) -> int:
    if piece.left <= columns[0].right:
        return 0
    return min(range(len(columns)), key=lambda index: abs(columns[index].centre - piece.centre))


def _under(line: Line, columns: Sequence[Piece]) -> list[Span]:
    """Return the first and last column of each piece of a line.

    A heading covers the columns that it is centred over.
    """
    nearest = [_nearest(piece, columns) for piece in line.pieces]
    spans: list[Span] = []
    last = len(columns) - 1
    pitch = (columns[-1].centre - columns[0].centre) / max(last, 1)
    for index in reversed(range(len(nearest))):
        own, centre = nearest[index], line.pieces[index].centre
        firsts = range(nearest[index - 1] + 1 if index else 1, own + 1)
        offsets = {first: abs((columns[first].centre + columns[last].centre) / 2 - centre) for first in firsts}
        first = min(offsets, key=offsets.__getitem__, default=own)
        is_centred = own <= last and offsets.get(first, pitch) < 0.3 * pitch
        spans.append((first, last) if is_centred else (own, own))
        last = max(spans[-1][0] - 1, 0)
    return spans[::-1]


def _in_order(line: Line, count: int, is_heading: bool) -> list[Span]:
    """Assign columns to a line's pieces by their order, for text whose columns are not lined up.

    A short row is taken to lack its first cells. The pieces of a short heading are spread evenly over the columns.
    """
    pieces = len(line.pieces)
    first = line.pieces[0].text
    is_spanner = pieces > 1 and LINE_NAME.match(first)
    stub = int(not is_heading or pieces >= count or not (is_spanner or first.lstrip("+-−–")[:1].isdigit()))
    width = (count - 1) // (pieces - stub) if is_heading and stub < pieces < count else 1
    start = max(count - width * (pieces - stub), stub)
    return [(0, 0)] * stub + [(start + i * width, start + (i + 1) * width - 1) for i in range(pieces - stub)]


def _placed(lines: Sequence[Line]) -> Iterator[list[Span]]:
    columns, lined_up = _columns(lines)
    is_heading = True
    for line in lines:
        is_heading = is_heading and not (line.has_figures and len(line.pieces) >= 0.6 * len(columns) and _is_row(line))
        if not (columns and line.pieces) or line.is_prose:
            yield [(index, index) for index in range(len(line.pieces))]
        elif not lined_up:
            yield _in_order(line, len(columns), is_heading)
        elif is_heading or not line.has_figures:
            yield _under(line, columns)
        else:
            yield [(index, index) for piece in line.pieces for index in [_nearest(piece, columns)]]


def _is_row(line: Line) -> bool:
    """Return whether a line holds results, as shown by decimal marks or dashes, which headings rarely have."""
    return any(mark in piece.text for piece in line.pieces[1:] for mark in ".,—")


def sheet_of(lines: Sequence[Line], path: Path) -> Sheet:
    """Build a sheet from lines of text, by assigning each piece of text to the columns at its position."""
    rows: list[list[str]] = []
    merged = []
    for table in _tables(lines):
        for line, spans in zip(table, _placed(table), strict=True):
            cells: list[str] = []
            for piece, (first, last) in zip(line.pieces, spans, strict=True):
                if first < len(cells) and not line.has_figures:
                    cells[-1] += f" {piece.text}"
                    continue
                cells += [""] * (first - len(cells)) + [piece.text]
                merged += [(len(rows), first, len(rows), last)] if last > first else []
            rows.append(cells)
    numbers, names = list(range(1, len(rows) + 1)), [line.name for line in lines]
    return Sheet(path, "", squared(rows, path), numbers, merged=merged, row_names=names, is_loose=True)
