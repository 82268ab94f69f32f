"""From the match of a block to what is said of each of its cells and headings."""

from collections import Counter
from collections.abc import Iterator

from tablegen.audit.alignment import NONE, Match, Strip
from tablegen.audit.cells import is_figure
from tablegen.audit.headings import Wrong
from tablegen.audit.lines import Item, Line
from tablegen.audit.readings import Matches, Reading, Unread, WrongHeading
from tablegen.audit.scoring import Alignment
from tablegen.audit.titles import contradiction
from tablegen.document.words import for_terminal

DESCRIBES_THE_ROW = "it describes the row, or is not one of the spec's results"
NOT_TIED = "its column is none of the spec's, by its heading or by its figures; print its heading over it, or remove it"
FEWEST_SHIFTED = 3  # rows


class _Judge:
    def __init__(self, alignment: Alignment, tolerance: float) -> None:
        self._alignment, self._tolerance = alignment, tolerance
        self._ours, self._block = alignment.reader.ours, alignment.block
        self.matches = Matches()

    def judge(self) -> None:
        alignment, matches = self._alignment, self.matches
        for strip, match in alignment.strips:
            self._read_figures(strip, match)
            self._judge_names(strip, match)
        wrong = [*self._wrong_titles(), *self._wrong_units(), *map(self._of_a_column, alignment.verdict.wrong)]
        by_spot = {each.spot: each for each in reversed([*wrong, *matches.headings])}  # the first cause of each
        matches.headings = sorted(by_spot.values(), key=lambda each: (each.spot.row, each.spot.column))
        matches.assumed += self._assumptions()
        printed = self._block.printed
        read = {line.index for line in (*self._block.above, *self._block.groups.values())} | self._block.taken
        matches.lines.append((printed.sheet, list(range(len(printed.rows[0]))) if printed.is_turned else sorted(read)))

    def _read_figures(self, strip: Strip, match: Match) -> None:
        for at, column in enumerate(match.columns.tolist()):
            is_passed_over = column == NONE and self._alignment.is_passed_over(strip, match, at)
            for line, items, row in zip(strip.lines, strip.items, match.rows.tolist(), strict=True):
                if (item := items[at]) is None:
                    continue
                if is_passed_over:
                    self.matches.not_compared += (
                        [Unread(item.spot, item.text, DESCRIBES_THE_ROW)] if item.is_value else []
                    )
                elif column == NONE:
                    self.matches.leave(item, NOT_TIED)
                elif row == NONE:
                    self.matches.leave(item, self._why_no_row(line))
                else:
                    self._read(item, row, column)

    def _read(self, item: Item, row: int, column: int) -> None:
        expected = self._ours.cells[row][column]
        unit = self._alignment.conversions.get(expected.unit, expected.unit)
        if not self._ours.columns[column].describes:
            self.matches.add(item, self._ours, row, column, unit)
            return
        reading = Reading(item.spot, item.text, *item.number, unit, row, column, expected)
        if not item.is_dash and reading.is_off(self._tolerance):
            cause = f"the spec has {for_terminal(expected.text) or 'nothing here'}"
            self.matches.headings.append(WrongHeading(item.spot, item.text, cause, row, column))

    @staticmethod
    def _why_no_row(line: Line) -> str:
        if line.name is None:
            return "its row has no name"
        if line.rows:
            return f"its row repeats `{line.name.text}`, or stands under another pipe"
        return f"the spec's table has no row `{line.name.text}`"

    def _judge_names(self, strip: Strip, match: Match) -> None:
        read = [(at, row) for at, row in enumerate(match.rows.tolist()) if row != NONE]
        misnamed = [(strip.lines[at], row) for at, row in read if not strip.named[at][row]]
        steps = Counter(row - own for line, row in misnamed for own in line.rows if abs(row - own) == 1)
        step, count = (steps.most_common(1) or [(0, 0)])[0]
        for line, row in misnamed:
            if count >= FEWEST_SHIFTED and row - step in line.rows:
                how = f"shifted rows: the figures stand one row too {'high' if step > 0 else 'low'}, and were realigned"
                self.matches.shifted |= {each: how for each in self.matches.readings if each.row == row}
            else:
                spot, text = (line.name.spot, line.name.text) if line.name else (line.items[0].spot, "")
                cause = f"the figures beside it are those of {self._ours.row_name(row)}"
                self.matches.headings.append(WrongHeading(spot, text, cause, row))
        for at, row in read:
            line, grouped = strip.lines[at], strip.grouped[at]
            if grouped is not None and not grouped[row]:
                self._misgrouped(line, row)

    def _misgrouped(self, line: Line, row: int) -> None:
        title = line if line.before else self._block.groups.get(line.index, line)
        column, text = next((column, text) for column, text in enumerate(title.cells) if text)
        own = self._ours.rows[row]
        cause = f"the figures below it are for {for_terminal(own.group or str(own.key.get('pipe')))}"
        self.matches.headings.append(WrongHeading(self._block.printed.spot(title.index, column), text, cause))

    def _of_a_column(self, wrong: Wrong) -> WrongHeading:
        text = wrong.spot.sheet.rows[wrong.spot.row][wrong.spot.column]
        if wrong.column is None:
            return WrongHeading(wrong.spot, text, f"no column of figures in its place is for `{wrong.text}`")
        own = self._ours.columns[wrong.column]
        if isinstance(wrong.level, int) or own.describes:
            head = own.heads[wrong.level if isinstance(wrong.level, int) and not own.describes else 0]
        else:
            head = str(own.key.get(str(wrong.level), ""))
        units = [each.unit.symbol for each in self._alignment.reader.numbers if each.level == wrong.level]
        if units and is_figure(head):
            head = f"{head} {units[0]}".strip()
        cause = f"the figures below it are for `{for_terminal(head) or self._ours.column_name(wrong.column)}`"
        return WrongHeading(wrong.spot, text, cause, column=wrong.column)

    def _wrong_units(self) -> Iterator[WrongHeading]:
        for spot, text, other in self._alignment.wrong_units:
            yield WrongHeading(spot, text, f"a wrong unit: the figures are in {other.own.symbol}")

    def _wrong_titles(self) -> Iterator[WrongHeading]:
        titles = list(self._alignment.headings.titles)
        for line in {each.index: each for each in self._block.groups.values()}.values():
            column = next(column for column, text in enumerate(line.cells) if text)
            titles.append((self._block.printed.spot(line.index, column), line.text))
        for spot, text in titles:
            if cause := contradiction(text, self._alignment.reader):
                yield WrongHeading(spot, text, cause)

    def _assumptions(self) -> Iterator[str]:
        alignment, ours = self._alignment, self._ours
        strip, match = alignment.strips[0]
        if slipped := [line.name.spot.place for line in self._block.body if line.has_slipped and line.name]:
            yield f"the row at {', '.join(slipped)} stands one cell too far right, and was realigned"
        if alignment.verdict.are_displaced:
            yield f"the headings of {ours.table.id} do not stand over their columns, and were realigned in order"
        elif not alignment.headings.all:
            if len(ours.results) > 1:
                yield f"no heading of {ours.table.id} was recognised, so its columns were read in the spec's own order"
        elif not self._block.printed.sheet.is_loose and not set(ours.results) <= set(match.columns.tolist()):
            yield from self._chosen_by_figures(strip, match)

    def _chosen_by_figures(self, strip: Strip, match: Match) -> Iterator[str]:
        columns = self._ours.columns
        for masks, own, item in zip(
            self._alignment.headings.by_position(strip.columns), match.columns, strip.items[0], strict=True
        ):
            if own == NONE or columns[own].describes or item is None:
                continue
            like_it = [
                each for each in self._ours.results if columns[each].key.get("field") == columns[own].key.get("field")
            ]
            if sum(all(mask[each] for mask in masks) for each in like_it) > 1:
                name = self._ours.column_name(own)
                yield f"the heading over {item.spot.place} fits several columns; by its figures it is {name}"


def judged(alignment: Alignment, tolerance: float) -> Matches:
    """Return the readings of a block, its wrong headings, and whatever in it could not be read."""
    judge = _Judge(alignment, tolerance)
    judge.judge()
    return judge.matches
