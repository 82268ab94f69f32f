"""Several layouts of one table, each for another case, joined side by side under new heading levels."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import TypeVar

from tablegen.document.cases import Cases
from tablegen.document.figures import Figure, Lookup
from tablegen.document.joined_grid import JoinedGrid
from tablegen.document.joined_notes import joined_notes, names_its_cells
from tablegen.document.layout import Layout, Note
from tablegen.document.marks import in_order, with_shared_letters, written
from tablegen.document.sentences import capitalised, clauses, joined, phrase

Item = TypeVar("Item", bound=Hashable)
Pairs = Sequence[tuple[str, str]]  # labels or marks, each with its text


def side_by_side(cases: Cases, by_case: Sequence[Sequence[Layout]]) -> list[Layout]:
    """Join each case's layouts with the others'. Those that do not share their rows are printed in turn."""
    if len({len(each) for each in by_case}) > 1:
        return _in_turn(cases, by_case)
    finished: list[Layout] = []
    for layouts in zip(*by_case, strict=True):
        if as_one := _joined(cases, with_shared_letters(layouts)):
            finished.append(as_one)
        else:
            finished += _in_turn(cases, [[layout] for layout in layouts])
    return finished


def _in_turn(cases: Cases, by_case: Sequence[Sequence[Layout]]) -> list[Layout]:
    """The method pages know the cases only as one table, so what stands there names its case unless all have it."""
    assumptions = _cases_of([_distinct(each.assumptions for each in layouts) for layouts in by_case])
    notes = _cases_of([_distinct(each.notes for each in layouts) for layouts in by_case])

    def assumption(layout: Layout, label: str, value: str) -> tuple[str, str]:
        chosen = assumptions[label, value]
        if label in layout.deferred and len(chosen) < len(cases):
            return label, cases.words("across.basis", value=value, cases=cases.name(chosen))
        return label, value

    def note(own: Note) -> Note:
        if own.of_the_method and len(notes[own]) < len(cases):
            return replace(own, text=cases.only_for(notes[own], own.text))
        return own

    finished = []
    for case, layouts in enumerate(by_case):
        for layout in layouts:
            stated = tuple(assumption(layout, *each) for each in layout.assumptions)
            named = replace(layout, assumptions=stated, notes=tuple(map(note, layout.notes)))
            finished.append(_alone(cases, case, named))
    return finished


def _alone(cases: Cases, case: int, layout: Layout) -> Layout:
    return replace(
        layout,
        subtitle=joined(". ", [capitalised(cases.name([case])), layout.subtitle]),
        figures=tuple(replace(each, caption=cases.only_for([case], each.caption)) for each in layout.figures),
        make_lookups=_lookups(cases, {case: layout}),
        example=_example(cases, case, layout),
        companion=False,
    )


def _joined(cases: Cases, layouts: Sequence[Layout]) -> Layout | None:
    """Return None if the cases have too little in common to share one grid."""
    title = _title(cases, [each.title for each in layouts])
    grid = JoinedGrid(cases, layouts)
    if title is None or not grid.exists:
        return None
    subtitle, other_clauses = _subtitle(cases, [each.subtitle for each in layouts])
    headed = _distinct(each.headed for each in layouts)
    assumptions = [list(each.assumptions) for each in layouts]
    if any(other_clauses):
        label = cases.words("across.conditions")
        headed = (label, *headed)
        for stated, text in zip(assumptions, other_clauses, strict=True):
            if text:
                stated.insert(0, (label, text))
    return Layout(
        title,
        grid.grid(),
        subtitle,
        written(grid.shared_marks),
        footnotes=_footnotes(cases, [each.footnotes for each in layouts]),
        conditions=_distinct(each.conditions for each in layouts),
        notes=joined_notes(cases, [each.notes for each in layouts]),
        assumptions=_basis(cases, assumptions),
        headed=headed,
        deferred=_distinct(each.deferred for each in layouts),
        figures=_figures(cases, [each.figures for each in layouts]),
        make_lookups=_lookups(cases, dict(enumerate(layouts)), grid),
        example=_example(cases, 0, layouts[0]),
        name=layouts[0].name,
        companion=layouts[0].companion,
        is_annex=layouts[0].is_annex,
    )


def _distinct(by_case: Iterable[Iterable[Item]]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(item for items in by_case for item in items))


def _cases_of(by_case: Sequence[Iterable[Item]]) -> dict[Item, list[int]]:
    """Return each distinct item, with the cases that have it."""
    found: dict[Item, list[int]] = defaultdict(list)
    for case, items in enumerate(by_case):
        for item in dict.fromkeys(items):
            found[item].append(case)
    return found


def _by_label(by_case: Sequence[Pairs]) -> dict[str, dict[str, list[int]]]:
    """Return for each label its distinct texts, with the cases that have each."""
    found: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for (label, text), chosen in _cases_of(by_case).items():
        found[label][text] = chosen
    return found


def _title(cases: Cases, titles: Sequence[str]) -> str | None:
    """A title that names every case needs no more. Any other says which keys are compared."""
    title = cases.merged(titles)
    if title is None or (title != titles[0] and len(cases.levels) == 1):
        return title
    return cases.words("across.title", title=title, keys=cases.listed(level.name for level in cases.levels))


def _subtitle(cases: Cases, subtitles: Sequence[str]) -> tuple[str, list[str]]:
    """Return the clauses that all cases share, and for each case its other clauses."""
    by_case = [clauses(each, "; ") for each in subtitles]
    shared: list[str] = []
    for texts in zip(*by_case, strict=False):
        if (merged := cases.merged(texts)) is None:
            break
        shared.append(merged)
    return joined("; ", shared), [joined("; ", each[len(shared) :]) for each in by_case]


def _footnotes(cases: Cases, by_case: Sequence[Pairs]) -> tuple[tuple[str, str], ...]:
    """A mark shows where it applies, so a sentence names its cases only if other cases have the mark without it.

    One that names rows and columns names its cases too, since other cases have those rows and columns.
    """
    texts_by_case = [dict(pairs) for pairs in by_case]
    footnotes = []
    for mark in sorted(_distinct(texts_by_case), key=in_order):
        sentences = [clauses(texts.get(mark, ""), " ") for texts in texts_by_case]
        with_the_mark = sum(map(bool, sentences))
        common, own = [], []
        for text, chosen in _cases_of(sentences).items():
            if len(chosen) == (len(cases) if names_its_cells(text) else with_the_mark):
                common.append(text)
            else:
                own.append(cases.only_for(chosen, text))
        footnotes.append((mark, joined(" ", common + own)))
    return tuple(footnotes)


def _assumption(cases: Cases, texts: Mapping[str, list[int]]) -> str:
    """Return one value for all cases if there is one, and otherwise each value with its cases."""
    of_each_case = sorted(((case, text) for text, chosen in texts.items() for case in chosen))
    has_one_for_each = [case for case, _ in of_each_case] == list(range(len(cases)))
    if has_one_for_each and (merged := cases.merged([text for _, text in of_each_case])):
        return merged
    values = []
    for text, chosen in texts.items():
        is_of_all = len(chosen) == len(cases)
        values.append(text if is_of_all else cases.words("across.basis", value=text, cases=cases.name(chosen)))
    return joined("; ", values)


def _basis(cases: Cases, by_case: Sequence[Pairs]) -> tuple[tuple[str, str], ...]:
    return tuple((label, _assumption(cases, texts)) for label, texts in _by_label(by_case).items())


def _figures(cases: Cases, by_case: Sequence[Sequence[Figure]]) -> tuple[Figure, ...]:
    figures = []
    for figure, chosen in _cases_of(by_case).items():
        if len(chosen) < len(cases):
            figure = replace(figure, caption=cases.only_for(chosen, figure.caption))
        figures.append(figure)
    return tuple(figures)


def _example(cases: Cases, case: int, layout: Layout) -> tuple[Note, ...]:
    """Return the example of one case, whose first note for each subject says which case that is."""
    opening = cases.words("across.example", cases=cases.name([case]))
    notes: list[Note] = []
    for _, (first, *others) in groupby(layout.example, lambda note: note.name):
        notes += [replace(first, text=joined(" ", [opening, first.text])), *others]
    return tuple(notes)


def _in_the_joined_grid(lookup: Lookup, case: int, grid: JoinedGrid) -> Lookup:
    sizes = (size if size.row is None else replace(size, row=grid.row_of(case, size.row)) for size in lookup.sizes)
    columns = (grid.column_of(case, column) for column in lookup.columns)
    return replace(lookup, columns=tuple(columns), sizes=tuple(sizes))


def _lookups(
    cases: Cases, layouts: Mapping[int, Layout], grid: JoinedGrid | None = None
) -> Callable[[], tuple[Lookup, ...]] | None:
    """A calculator tells the cases apart by the name of the line, like "Suction line (R-32)"."""
    makers = {case: layout.make_lookups for case, layout in layouts.items() if layout.make_lookups}

    @cache
    def lookups() -> tuple[Lookup, ...]:
        found = []
        for case, make in makers.items():
            for lookup in make():
                named = replace(lookup, line=phrase("{} ({})", lookup.line, cases.name([case])))
                found.append(_in_the_joined_grid(named, case, grid) if grid else named)
        return tuple(found)

    return lookups if makers else None
