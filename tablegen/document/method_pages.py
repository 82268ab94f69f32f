"""The pages at the back of a book, where everything that only a checker needs stands once."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from tablegen.document.edition import Passage, number_runs
from tablegen.document.layout import Cell, Layout, Note, plain_grid
from tablegen.document.sentences import joined, phrase
from tablegen.document.words import Words
from tablegen.properties import coolprop
from tablegen.version import __version__

# The paragraphs of the method, each with the kinds or parts of table for which it is printed.
PARAGRAPHS = {
    "properties": {"capacity", "optimum", "riser", "line-size", "capacity-loss", "liquid-length", "drain", "regulator"},
    "friction": {"capacity", "optimum"},
    "factors": {"capacity"},
    "sizes_to_use": {"size-to-use"},
    "sources": {"capacity", "optimum"},
}


def versions() -> dict[str, str]:
    """Return the versions of tablegen and of the libraries on which the printed numbers depend."""
    from importlib.metadata import version

    return {"tablegen": __version__, "CoolProp": coolprop.version()} | {
        name: version(name) for name in ("fluids", "numpy", "scipy")
    }


def versions_passage(words: Words) -> Passage:
    """Return the closing passage that lists the versions of tablegen and its numerical libraries."""
    return Passage(
        words("closing.versions"), (Note(", ".join(f"{name} {number}" for name, number in versions().items())),)
    )


def _named(words: Words, layouts: Sequence[Layout], ids: Collection[str]) -> str:
    numbers = number_runs(words, layouts, ids)
    return words("general.tables", numbers=numbers) if len(ids) > 1 else words("table", number=numbers)


def _notes(words: Words, layouts: Sequence[Layout]) -> list[Note]:
    """Return each note on the method once, with the tables, and any cells of them, to which it applies."""
    uses: dict[Note, dict[str, set[str]]] = {}
    for layout in layouts:
        for note in (note for note in layout.notes if note.of_the_method):
            uses.setdefault(replace(note, cells=""), {}).setdefault(note.cells, set()).add(layout.table_id)
    notes = []
    for note, by_cells in uses.items():
        places = [joined(", ", [_named(words, layouts, ids), cells]) for cells, ids in by_cells.items()]
        notes.append(replace(note, text=phrase("{} ({})", note.text, joined(". ", places))))
    return notes


def _assumptions(words: Words, layouts: Sequence[Layout]) -> list[Passage]:
    """Return the list of the assumptions that do not stand with their tables, each with the tables that use it."""
    used: dict[str, dict[str, set[str]]] = {}
    for layout in layouts:
        for label, value in (pair for pair in layout.assumptions if pair[0] in layout.deferred):
            used.setdefault(label, {}).setdefault(value, set()).add(layout.table_id)
    every, rows = {layout.table_id for layout in layouts}, []
    for label, values in used.items():
        texts = (
            value if ids == every else words("across.basis", value=value, cases=_named(words, layouts, ids))
            for value, ids in values.items()
        )
        rows.append([Cell(label), Cell(joined("; ", texts))])
    grid = plain_grid([words("closing.assumption"), words("closing.value")], rows)
    return [Passage(words("closing.assumptions"), (Note("", grid=grid),))] if rows else []


def method_pages(words: Words, layouts: Sequence[Layout], kinds: Collection[str]) -> tuple[Passage, ...]:
    """Return the closing passages of a book of these kinds and parts, with the notes and assumptions of `layouts`."""
    method = [Note(words(f"closing.{name}")) for name, of_kinds in PARAGRAPHS.items() if of_kinds.intersection(kinds)]
    method += _notes(words, layouts)
    method.append(Note(words("closing.rounding")))
    return Passage(words("closing.method"), tuple(method)), *_assumptions(words, layouts), versions_passage(words)
