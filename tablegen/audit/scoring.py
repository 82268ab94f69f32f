"""The best match of one block to one of our tables, by one score for its headings and its figures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tablegen.audit.alignment import BINDING, NONE, WRONG_HEADING, Match, Strip, strips_of
from tablegen.audit.blocks import SIZE_WORDS, Block
from tablegen.audit.cells import Spot, plain
from tablegen.audit.headings import Headings, Matched, Verdict
from tablegen.audit.mentions import HeadingReader
from tablegen.audit.misfit import BY_DISTANCE, FAR_OFF, OFF, WITHIN_TOLERANCE, OurCells, our_cells
from tablegen.audit.printed_units import LARGEST_BORE_UNIT, OtherUnit
from tablegen.audit.titles import is_our_own
from tablegen.units import Unit

SLIP = 0.5  # what a wrong unit or an unread row or column costs, against a wrong heading over one column
GOOD_ENOUGH = 0.001  # a score that no other reading need be tried against
SIDE_WORDS = re.compile(
    rf"{SIZE_WORDS.pattern}|\b(sch|schedule|mm|in|inch|bore|id|area|part|parça|wall|pipe|material|type)\b"
)
VELOCITY = re.compile(r"\bv(?:elocity)?,? \(?(?:m/s|fpm)|(?<![\d.] )(?<!\d)\b(?:m/s|fpm)\)?$")
VELOCITY_COLUMN = re.compile(r"\bv, ?(?:m/s|fpm)")


@dataclass
class Alignment:
    """One reading of a block."""

    block: Block
    reader: HeadingReader
    headings: Headings
    conversions: Mapping[Unit, Unit]
    other_units: list[tuple[Spot, str, OtherUnit]]
    own: OurCells
    strips: list[tuple[Strip, Match]]

    @cached_property
    def matched(self) -> Matched:
        """The printed columns with ours, from the widest strip. Spaces leave no trace of a column that is empty."""
        strip, match = self.strips[0]
        pairs = [
            (column, None if own == NONE else int(own))
            for column, own in zip(strip.columns, match.columns, strict=True)
        ]
        if self.block.printed.is_loose:
            for empty in np.flatnonzero(self.own.is_empty[match.rows].all(axis=0)).tolist():
                before = [at for at, (_, own) in enumerate(pairs) if own == empty - 1]
                if before and all(own != empty for _, own in pairs):
                    pairs.insert(before[0] + 1, (NONE, empty))
        return pairs

    @cached_property
    def verdict(self) -> Verdict:
        return self.headings.judged(self.matched)

    def is_passed_over(self, strip: Strip, match: Match, at: int) -> bool:
        """Whether a column that matches none of ours only describes its rows, or is one of velocities."""
        ours, items = self.reader.ours, [line[at] for line in strip.items]
        texts = [item.text for item in items if item]
        heading = self.headings.texts_over(strip.columns[at])
        is_at_the_side = not np.isin(match.columns[:at], ours.results).any()
        names = [
            line.name and item and item.text == line.name.text for line, item in zip(strip.lines, items, strict=True)
        ]
        if not any(map(re.compile(r"[\d¼-¾⅐-⅞]").search, texts)) or 1 < sum(map(bool, names)) >= 0.75 * len(texts):
            return True
        is_headed_as_a_result = any(
            each.mention.cell == strip.columns[at] and each.mention.level != "side" for each in self.headings.all
        )
        if is_at_the_side and SIDE_WORDS.search(heading) and not is_headed_as_a_result:
            return bool((match.columns[at:] != NONE).any())
        if self.block.printed.is_loose:
            return bool((match.columns == NONE).sum() <= velocity_columns(self.headings, self.reader))
        return ours.table.kind == "capacity" and bool(VELOCITY.search(heading))

    @cached_property
    def wrong_units(self) -> list[tuple[Spot, str, OtherUnit]]:
        """The printed units in which no figure is."""
        ours = self.reader.ours
        of_figures = {
            ours.cells[row][column].unit
            for _, match in self.strips
            for row in match.rows[match.rows != NONE]
            for column in match.columns[match.columns != NONE]
        }
        of_figures |= {
            each.unit for each in self.reader.numbers if any(h.mention.level == each.level for h in self.headings.all)
        }
        of_names = self.reader.units.in_heading(ours.name_head)
        wrong = []
        for spot, text, other in self.other_units:
            is_used = other.own in of_figures and other.own != of_names
            is_of_a_size = other.own.factor < LARGEST_BORE_UNIT and other.own.suffix in ("mm", "in")
            is_meant = other.is_in_our_heading or (not is_of_a_size and (is_used or other.own == of_names))
            if is_meant and not (is_used and self.conversions.get(other.own) == other.printed):
                wrong.append((spot, text, other))
        return list({spot: (spot, text, other) for spot, text, other in wrong}.values())

    @cached_property
    def items(self) -> int:
        """The number of items that are compared or are not read."""
        return len(self._grades)

    @cached_property
    def _grades(self) -> np.ndarray:
        grades = []
        for strip, match in self.strips:
            counts = [own != NONE or not self.is_passed_over(strip, match, at) for at, own in enumerate(match.columns)]
            grades.append(np.nan_to_num(match.grades, nan=FAR_OFF)[strip.misfit.printed.is_there & counts])
        return np.concatenate(grades)

    def _off_by_one_factor(self) -> float:
        """Return the mean grade if the whole table is off by one factor, which is a single fault."""
        strip, match = self.strips[0]
        own, printed = self.own[match.rows[:, None], match.columns], strip.misfit.printed
        is_read = np.isfinite(match.grades) & np.isin(match.columns, self.reader.ours.results)
        with np.errstate(all="ignore"):
            ratios = (printed.value / own.value)[is_read]
        if not (ratios := ratios[np.isfinite(ratios) & (ratios > 0)]).size:
            return np.inf
        factor = float(np.median(ratios))
        grades = np.minimum(strip.misfit.grades(printed, own, factor)[is_read], 1.0)
        unread = (printed.is_there & np.isnan(match.grades)).sum()
        mean = (grades.sum() / 2 + OFF * unread) / (grades.size + unread)
        return float(WITHIN_TOLERANCE + mean + BY_DISTANCE * abs(np.log(factor)))

    @cached_property
    def score(self) -> float:
        """The mean misfit of the figures, with the share of the headings and names that disagree with them."""
        of_figures = min(float(self._grades.mean()), self._off_by_one_factor()) if self.items else FAR_OFF
        of_rows = [
            SLIP if row == NONE else not named[row] or (grouped is not None and not grouped[row])
            for strip, match in self.strips
            for row, named, grouped in zip(match.rows, strip.named, strip.grouped, strict=True)
        ]
        strip, match = self.strips[0]
        unread = sum(own == NONE and not self.is_passed_over(strip, match, at) for at, own in enumerate(match.columns))
        of_columns = sum(each.columns for each in self.verdict.wrong) + SLIP * (len(self.wrong_units) + unread)
        return of_figures + WRONG_HEADING * (of_columns / len(self.matched) + sum(of_rows) / len(of_rows))

    @property
    def is_headed(self) -> bool:
        """Whether its own headings name most of its columns, so that it is our table whatever its figures."""
        _, match = self.strips[0]
        is_read = np.isin(match.columns, self.reader.ours.results)
        is_named = is_read & (match.choices > 0) & (match.choices <= 2)
        return bool(self.block.has_own_headings and is_named.any() and 2 * is_named.sum() >= is_read.sum())


def velocity_columns(headings: Headings, reader: HeadingReader) -> int:
    """Count the columns of velocities, which release 1.2 printed where a capacity table now has maximum factors."""
    if reader.ours.table.kind != "capacity":
        return 0
    return sum(len(VELOCITY_COLUMN.findall(" ".join(line.text.casefold().split()))) for line in headings.lines)


def _other_units(block: Block, reader: HeadingReader) -> list[tuple[Spot, str, OtherUnit]]:
    """Return the units that the headings declare in place of ours. Headings that may be wrapped are read by column."""
    printed, stacks = block.printed, dict[object, list[tuple[Spot, str]]]()
    for line in block.above:
        if len(line.text.split()) < 3 or not is_our_own(line.text, reader.ours):
            for column, text in ((column, text) for column, text in enumerate(line.cells) if text):
                stack = column if printed.is_loose else (line.index, column)
                stacks.setdefault(stack, []).append((printed.spot(line.index, column), text))
    found = []
    for cells in [*stacks.values(), *([title] for title in printed.titles if not is_our_own(title[1], reader.ours))]:
        for other in reader.units.others_in(" ".join(text for _, text in cells)):
            ending = re.compile(rf"(?:^|[,;(] ?|in ){re.escape(other.written)}(?![a-z/])")
            spot, text = next((cell for cell in cells[::-1] if ending.search(plain(cell[1]))), cells[-1])
            found.append((spot, text, other))
    return found


def _alignments(block: Block, reader: HeadingReader, tolerance: float) -> Iterator[Alignment]:
    """Yield the readings of a block, starting with the one that takes all its headings at their word."""
    ours, strips = reader.ours, strips_of(block, reader.ours, tolerance)
    other_units = _other_units(block, reader)
    declared = {other.own: other.printed for _, _, other in reversed(other_units)}
    for conversions in [declared, {}] if declared else [declared]:
        headings, own = Headings(block, reader, conversions), our_cells(ours, conversions)
        has_velocities = velocity_columns(headings, reader) > 0
        is_available = np.array(
            [not has_velocities or each.key.get("field") != "maximum_factor" for each in ours.columns]
        )
        ways = [
            (headings.by_position, BINDING),
            (headings.by_position, WRONG_HEADING),
            (headings.by_order, WRONG_HEADING),
        ]
        ways.append((lambda columns: [[] for _ in columns], WRONG_HEADING))
        for allowed, weight in ways:
            matches = [(strip, strip.match(own, allowed(strip.columns), weight, is_available)) for strip in strips]
            yield Alignment(block, reader, headings, conversions, other_units, own, matches)


def best_alignment(block: Block, reader: HeadingReader, tolerance: float) -> Alignment:
    """Return the reading of a block that has the fewest faults."""
    tried = []
    for alignment in _alignments(block, reader, tolerance):
        tried.append(alignment)
        if alignment.score < GOOD_ENOUGH:
            break
    return min(tried, key=lambda each: round(each.score, 3))
