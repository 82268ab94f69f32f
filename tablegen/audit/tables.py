"""Reading one part of a printed file as one of our tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tablegen.audit.blocks import BlockFinder
from tablegen.audit.judging import judged
from tablegen.audit.lines import Printed
from tablegen.audit.mentions import HeadingReader
from tablegen.audit.misfit import FAR_OFF
from tablegen.audit.ours import Ours
from tablegen.audit.readings import Matches, Unread, figures_in
from tablegen.audit.scoring import Alignment, best_alignment
from tablegen.input.sheets import Sheet

NEAR = 0.1  # within which a figure bears out a reading, unless the tolerance is wider
FEWEST_CELLS = 4  # so that a stray number which happens to fit makes no table
FEWEST_ROWS = 3
LATER_PART = 0.05  # added to the score, so that a table which fits no part is taken for the first
ELSEWHERE = "it stands in a note, or in another table"
NO_FIT = "its rows are the spec's, but its columns could not be tied to the spec's"


@dataclass
class Found:
    """What one part of a file holds of one table."""

    parts: list[tuple[Ours, Matches]] = field(default_factory=list)
    rest: Matches = field(default_factory=Matches)
    gain: float = 0.0  # it grows with the number of figures that fit

    @property
    def all(self) -> Matches:
        together = Matches()
        for _, matches in self.parts:
            together.extend(matches)
        together.extend(self.rest)
        return together


@dataclass
class _Candidate:
    alignment: Alignment
    matches: Matches
    gain: float


def _is_borne_out(candidate: _Candidate, tolerance: float, is_named: bool, follows: bool) -> bool:
    matches, ours = candidate.matches, candidate.alignment.reader.ours
    if not matches.readings:
        return False
    if candidate.alignment.is_headed or (is_named and not follows and not matches.unmatched):
        return True
    fewest = 2 if follows or is_named else FEWEST_CELLS
    is_enough = len(matches.readings) >= min(fewest, len(ours.rows) * len(ours.results))
    return is_enough and matches.share_within(max(NEAR, tolerance)) >= 0.5


def _candidates(printed: Printed, readers: Sequence[HeadingReader], tolerance: float) -> Iterator[_Candidate]:
    for reader in readers:
        for block in BlockFinder(printed, reader).blocks():
            alignment = best_alignment(block, reader, tolerance)
            score = alignment.score + LATER_PART * (reader is not readers[0] and alignment.score > NEAR)
            yield _Candidate(alignment, judged(alignment, tolerance), alignment.items * (FAR_OFF - score))


def _read(printed: Printed, readers: Sequence[HeadingReader], tolerance: float, is_named: bool) -> Found:
    """Give each line to the block that fits best. A note or a chart may repeat some figures, and is not read again."""
    found, read, widths = Found(), set[object](), set[int]()
    left: list[_Candidate] = []
    for each in sorted(_candidates(printed, readers, tolerance), key=lambda each: -each.gain):
        block, ours = each.alignment.block, each.alignment.reader.ours
        spots = {item.spot for line in block.body for item in line.items}
        cells = {(ours, reading.row, reading.column) for reading in each.matches.readings}
        if spots & read:
            continue
        is_repeated = cells & read and not each.alignment.is_headed
        if is_repeated or not _is_borne_out(each, tolerance, is_named, follows=bool(found.parts)):
            left.append(each)
            continue
        read |= spots | cells
        widths.add(block.width)
        found.parts.append((ours, each.matches))
        found.gain += each.gain
    for block in (each.alignment.block for each in left):
        items = [item for line in block.body for item in line.items if item.spot not in read and not item.is_dash]
        if block.width in widths and sum(bool(line.rows) for line in block.body) >= FEWEST_ROWS:
            found.rest.unmatched += [Unread(item.spot, item.text, NO_FIT) for item in items]
            read |= {item.spot for item in items}
    return found


def read_as(sheet: Sheet, readers: Sequence[HeadingReader], tolerance: float, is_named: bool = False) -> Found:
    """Read a sheet as the parts of one table, in the direction in which it fits best.

    With `is_named`, its caption is ours, so it counts even if its figures differ.
    """
    found = _read(Printed(sheet), readers, tolerance, is_named)
    upright = found.all
    is_whole = is_named and 2 * len(upright.readings) > readers[0].ours.figure_count and not upright.headings
    if not is_whole:
        turned = _read(Printed(sheet, is_turned=True), readers, tolerance, is_named=False)
        found = turned if turned.parts and (turned.gain > found.gain or not found.parts) else found
    found.parts.sort(key=lambda part: (part[1].lines[0][1][-1], part[1].readings[0].spot.column))
    seen = {row for _, matches in found.parts for _, rows in matches.lines for row in rows}
    others = (row for row in range(len(sheet.rows)) if row not in seen)
    found.rest.not_compared += figures_in(sheet, others, ELSEWHERE, {each.spot for each in found.rest.unmatched})
    return found
