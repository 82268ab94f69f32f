"""What a reader would see change between two printings of one table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from textwrap import shorten
from typing import Literal

from tablegen.document.formula import linear
from tablegen.document.layout import DASH, Cell, Column, Grid, Layout, Note, Row
from tablegen.document.marks import DO_NOT_USE, IN_VACUUM, ONLY_UP_TO
from tablegen.editions.causes import Cause, Causes
from tablegen.editions.matching import Name, identifying, matched

Kind = Literal["figure", "size", "mark", "heading", "factor", "note", "basis", "row", "column", "restriction"]
CHANGE_MARK = "•"
NOTE_NAME_LENGTH = 50  # characters


@dataclass(frozen=True)
class Difference:
    """One thing on the page that reads differently. What one edition lacks is empty."""

    kind: Kind
    where: str
    old: str
    new: str
    change: float | None = None  # relative, of the printed figures
    region: str = ""  # of a mark: its row, and its outermost heading
    cause: Cause | None = None  # of a figure or a size


@dataclass
class PageChanges:
    """The differences in one printed table, and that table with its changed cells marked."""

    marked: Layout
    figures: int = 0  # that both editions have
    differences: list[Difference] = field(default_factory=list)

    def of(self, kind: Kind) -> list[Difference]:
        """Return the differences of one kind, in the order of the page."""
        return [each for each in self.differences if each.kind == kind]


def _row_names(grid: Grid) -> list[Name]:
    return [(group.title, *(cell.text for cell in row.stub)) for group in grid.groups for row in group.rows]


class _Grids:
    """Two printings of a grid, with their rows and columns matched."""

    def __init__(self, old: Grid, new: Grid, or_in_order: bool = True) -> None:
        self.old, self.new = old, new
        self.rows = matched(_row_names(old), _row_names(new), 2, or_in_order)
        self.columns = matched(
            [each.heads for each in old.columns], [each.heads for each in new.columns], 1, or_in_order
        )
        self.row_names, self.column_names = _in_words(new)
        self._outermost = _in_words(replace(new, columns=tuple(Column(each.heads[:1]) for each in new.columns)))[1]

    def cells(self) -> Iterator[tuple[tuple[int, int], str, Cell, Cell]]:
        """Yield the position, the name, and the old and new content of each cell that both have."""
        old_rows, new_rows = self.old.rows, self.new.rows
        for row, old_row in self.rows.items():
            for column, old_column in self.columns.items():
                where = f"{self.row_names[row]}, {self.column_names[column]}"
                yield (row, column), where, old_rows[old_row].cells[old_column], new_rows[row].cells[column]

    def region(self, row: int, column: int) -> str:
        """Return the name of a row, with the outermost heading of a column."""
        return f"{self.row_names[row]} ({self._outermost[column]})"

    def added_and_removed(self) -> Iterator[Difference]:
        """Yield the rows and columns that only one of the two has."""
        old_rows, old_columns = _in_words(self.old)
        sides: tuple[tuple[Kind, dict[int, int], list[str], list[str]], ...] = (
            ("row", self.rows, old_rows, self.row_names),
            ("column", self.columns, old_columns, self.column_names),
        )
        for kind, pairs, old, new in sides:
            yield from (Difference(kind, "", "", name) for index, name in enumerate(new) if index not in pairs)
            kept = set(pairs.values())
            yield from (Difference(kind, "", name, "") for index, name in enumerate(old) if index not in kept)

    def headings(self) -> Iterator[Difference]:
        """Yield the changes in the headings of the columns, and in the columns at the side."""
        old, new = self.old, self.new
        if old.banner != new.banner:
            yield Difference("heading", "", old.banner, new.banner)
        for column, earlier in self.columns.items():
            for level, was, now in zip(new.levels, old.columns[earlier].heads, new.columns[column].heads, strict=False):
                if was != now:
                    yield Difference("heading", ", ".join(filter(None, (self.column_names[column], level))), was, now)
        old_rows, new_rows = old.rows, new.rows
        for row, earlier in self.rows.items():
            before = dict(zip(old.stub, old_rows[earlier].stub, strict=True))
            for head, cell in zip(new.stub, new_rows[row].stub, strict=True):
                if head in before and before[head].text != cell.text:
                    yield Difference("heading", f"{self.row_names[row]}, {head}", before[head].text, cell.text)


def _in_words(grid: Grid) -> tuple[list[str], list[str]]:
    """Return the name by which a list of changes calls each row and each column."""
    rows, columns = _row_names(grid), [column.heads for column in grid.columns]
    in_a_row, in_a_column = identifying(rows, always=2), identifying(columns)

    levels = grid.stub[:1] if grid.levels == ("",) and len(grid.stub) == 1 else grid.levels  # as in a note's table

    def with_unit(level: str, head: str) -> str:
        """A level is labelled like `Evaporating, °F`, and its headings are bare numbers."""
        number = re.fullmatch(r"([^⁄]*\d)( \(.*\))?", head)  # a second unit may follow it
        return f"{number[1]} {level.rpartition(', ')[2]}{number[2] or ''}" if number and ", " in level else head

    def named(labels: Sequence[str], name: Name, places: Sequence[int]) -> list[str]:
        return [with_unit(labels[place], name[place]) for place in places if name[place]]

    return (
        [" ".join(named(("", *grid.stub), name, in_a_row)) for name in rows],
        [", ".join(named(levels, heads, in_a_column)) for heads in columns],
    )


def _change(old: Cell, new: Cell) -> float | None:
    is_comparable = old.value and new.value is not None and old.value * new.value >= 0
    return (new.value or 0) / (old.value or 1) - 1 if is_comparable else None


def _with_its_vacuum(cell: Cell) -> str:
    return f"{cell.text} (vacuum)" if IN_VACUUM in cell.marks else cell.text


def _marks(layout: Layout, row: Row, column: int) -> dict[str, str]:
    """Return the footnotes of a cell by what they stand for, since a condition's letter may differ between editions."""
    marks = ",".join((layout.marks, layout.grid.columns[column].marks, row.stub[0].marks, row.cells[column].marks))
    conditions, texts = dict(layout.conditions), dict(layout.footnotes)
    return {
        conditions.get(mark, mark): texts.get(mark, mark) for mark in marks.split(",") if mark not in ("", IN_VACUUM)
    }


def _take_restrictions(marks: dict[str, str]) -> dict[str, str]:
    """Remove from a cell's footnotes those that limit its condensing temperature, and return them."""
    return {name: marks.pop(name) for name in list(marks) if name.startswith(ONLY_UP_TO)}


def _note_text(note: Note) -> str:
    return " ".join((note.text, *map(linear, note.formulas)))


def _note_name(note: Note) -> str:
    """A note is named by its first words, since its number depends on which notes stand in the method pages."""
    return f"“{shorten(note.text, NOTE_NAME_LENGTH, placeholder='…')}”"


def _compare_entries(kind: Kind, before: Mapping[str, str], after: Mapping[str, str]) -> list[Difference]:
    return [
        Difference(kind, name, before.get(name, ""), after.get(name, ""))
        for name in {**before, **after}
        if before.get(name) != after.get(name)
    ]


def _compare_notes(old: Sequence[Note], new: Sequence[Note]) -> tuple[list[Difference], list[Note]]:
    """Return the differences, and the new notes with their changed figures marked.

    Notes that read alike belong together. The others are paired in order, among those of one name and shape.
    """
    left, differences, marked = list(old), list[Difference](), list(new)

    def take(note: Note, by_text: bool) -> Note | None:
        alike = (each for each in left if (each.name, bool(each.grid)) == (note.name, bool(note.grid)))
        if found := next((each for each in alike if not by_text or each.text == note.text), None):
            left.remove(found)
        return found

    partners = [take(note, True) for note in new]
    for index, (note, partner) in enumerate(zip(new, partners, strict=True)):
        earlier, name = partner or take(note, False), _note_name(note)
        if not earlier or _note_text(earlier) != _note_text(note):
            differences.append(Difference("note", name, _note_text(earlier) if earlier else "", _note_text(note)))
            marked[index] = note = replace(note, text=f"{CHANGE_MARK} {note.text}")
        if earlier and earlier.grid and note.grid:
            grids = _Grids(earlier.grid, note.grid, or_in_order=False)
            found = [
                Difference("factor", where, was.text, now.text, _change(was, now))
                for _, where, was, now in grids.cells()
                if was.text != now.text
            ]
            found += [replace(each, kind="factor") for each in grids.added_and_removed()]
            differences += [replace(each, where=f"{name}, {each.where}".rstrip(", ")) for each in found]
            changed = {place for place, _, was, now in grids.cells() if was.text != now.text}
            marked[index] = replace(note, grid=_with_marks(note.grid, changed, grids))
    return [*differences, *(Difference("note", _note_name(note), _note_text(note), "") for note in left)], marked


def _reworded_footnotes(old: Layout, new: Layout) -> Iterator[Difference]:
    """A footnote may hold a figure of its own, which can move while its marks stay where they are."""

    def by_condition(layout: Layout) -> dict[str, str]:
        conditions = dict(layout.conditions)
        return {conditions.get(letter, letter): text for letter, text in layout.footnotes}

    before = by_condition(old)
    for condition, text in by_condition(new).items():
        if before.get(condition, text) != text:
            yield Difference("note", _note_name(Note(text)), before[condition], text)


def _shaded_and_new(grid: Grid, grids: _Grids) -> Iterator[Difference]:
    for index, row in enumerate(grid.rows):
        for column, cell in enumerate(row.cells):
            if DO_NOT_USE in cell.marks and not (index in grids.rows and column in grids.columns):
                where = f"{grids.row_names[index]}, {grids.column_names[column]}"
                yield Difference("mark", where, "", DO_NOT_USE, region=grids.region(index, column))


def compare_pages(old: Layout, new: Layout, causes: Causes) -> PageChanges:
    """Compare two printings of a table in the same units."""
    grids, changed = _Grids(old.grid, new.grid), set[tuple[int, int]]()
    found = PageChanges(new, 0, [*grids.headings(), *grids.added_and_removed()])
    old_rows, new_rows, headings = old.grid.rows, new.grid.rows, _row_names(new.grid)
    for (row, column), where, was, now in grids.cells():
        is_size = new.grid.of_sizes or (new.companion and DASH in (was.text, now.text))
        found.figures += not is_size and not {was.text, now.text} <= {"", DASH}
        if _with_its_vacuum(was) != _with_its_vacuum(now):
            changed.add((row, column))
            change = None if new.grid.has_arbitrary_zero else _change(was, now)
            texts = _with_its_vacuum(was), _with_its_vacuum(now)
            cause = causes.of(headings[row])
            found.differences.append(Difference("size" if is_size else "figure", where, *texts, change, cause=cause))
        before, after = (
            _marks(old, old_rows[grids.rows[row]], grids.columns[column]),
            _marks(new, new_rows[row], column),
        )
        was_limited, is_limited = _take_restrictions(before), _take_restrictions(after)
        if was_limited.keys() != is_limited.keys():
            changed.add((row, column))
            texts = " ".join(was_limited.values()), " ".join(is_limited.values())
            found.differences.append(Difference("restriction", where, *texts))
        if before.keys() != after.keys():
            changed.add((row, column))
            lost, gained = (
                " ".join(DO_NOT_USE if name == DO_NOT_USE else one[name] for name in one if name not in other)
                for one, other in ((before, after), (after, before))
            )
            found.differences.append(Difference("mark", where, lost, gained, region=grids.region(row, column)))
    in_notes, notes = _compare_notes(old.notes, new.notes)
    found.differences += in_notes
    found.differences += _reworded_footnotes(old, new)
    found.differences += _shaded_and_new(new.grid, grids)
    found.differences += _compare_entries("basis", dict(old.assumptions), dict(new.assumptions))
    columns = tuple(
        replace(each, marks=",".join(filter(None, (each.marks, CHANGE_MARK))))
        if index not in grids.columns or old.grid.columns[grids.columns[index]].heads != each.heads
        else each
        for index, each in enumerate(new.grid.columns)
    )
    found.marked = replace(
        new, grid=replace(_with_marks(new.grid, changed, grids), columns=columns), notes=tuple(notes)
    )
    return found


def _with_marks(grid: Grid, changed: set[tuple[int, int]], grids: _Grids) -> Grid:
    """Return the grid with its changed and new cells highlighted, at the side too."""
    positions, old_rows = count(), grids.old.rows

    def marked(row: Row) -> Row:
        index = next(positions)
        if index not in grids.rows:
            return replace(row, cells=tuple(replace(cell, strong=True) for cell in row.cells))
        before = dict(zip(grids.old.stub, old_rows[grids.rows[index]].stub, strict=True))
        stub = (
            replace(cell, strong=before.get(head, cell).text != cell.text)
            for head, cell in zip(grid.stub, row.stub, strict=True)
        )
        cells = (
            replace(cell, strong=(index, column) in changed or column not in grids.columns)
            for column, cell in enumerate(row.cells)
        )
        return replace(row, stub=tuple(stub), cells=tuple(cells))

    return grid.with_rows(marked)
