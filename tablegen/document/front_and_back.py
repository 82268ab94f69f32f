"""Front and back matter: how to use the tables, and what they rest on."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count

from tablegen.document.edition import Edition, Imprint, Item, Passage, number_runs
from tablegen.document.figures import Figure
from tablegen.document.layout import Cell, Layout, Note, plain_grid
from tablegen.document.marks import with_shared_letters
from tablegen.document.titles import with_distinct_titles
from tablegen.document.words import Words
from tablegen.properties import coolprop
from tablegen.spec.book import Settings
from tablegen.spec.front import Front
from tablegen.version import __version__

# Prices and method. The cycle, the pressures and the least load stay under each table.
MAY_BE_COMMON = (
    "electricity", "energy", "hours", "load_profile", "charge", "life", "interest", "inflation", "capital_recovery",
    "salvage", "maintenance", "pipe_cost", "isentropic", "mechanical", "motor", "friction", "roughness", "oil_density",
    "margin", "stresses", "practice", "properties",
)  # fmt: skip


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


def imprint_of(front: Front) -> Imprint:
    """Collect the publisher's name, logo, colour and other details for the renderers."""
    publisher = front.publisher
    logo, stylesheet = (file.content if file else "" for file in (publisher.logo, publisher.stylesheet))
    size = publisher.logo.size if publisher.logo else (0.0, 0.0)
    return Imprint(
        publisher.name,
        logo,
        publisher.colour,
        publisher.edition,
        publisher.disclaimer,
        stylesheet,
        size,
        publisher.word_template.content if publisher.word_template else b"",
        publisher.fonts or (),
    )


def _in_order(settings: Settings, items: Sequence[Item]) -> list[Item]:
    """Return the items with an anchor and a distinct title for each table, followed by its numbered figures."""
    titled = enumerate(with_distinct_titles(with_shared_letters([item for item in items if isinstance(item, Layout)])))
    numbers = count(1)

    def numbered(figure: Figure) -> Figure:
        if not figure.title:
            return figure
        number = next(numbers)
        return replace(figure, number=f"{settings.table_prefix}{number}", anchor=f"figure-{number}")

    body: list[Item] = []
    for item in items:
        if isinstance(item, Layout):
            index, layout = next(titled)
            layout = replace(layout, anchor=f"table-{index}", figures=tuple(map(numbered, layout.figures)))
            body += [layout, *layout.figures]
        else:
            body.append(numbered(item) if isinstance(item, Figure) else item)
    return body


def _general_notes(words: Words, layouts: Sequence[Layout]) -> dict[Note, str]:
    uses = Counter(note for layout in layouts for note in layout.notes if note.general)
    shared = (note for note, times in uses.items() if times > 1)
    return {note: words("general.label", number=number) for number, note in enumerate(shared, 1)}


def _common_basis(words: Words, layouts: Sequence[Layout]) -> tuple[tuple[str, str], ...]:
    """Return the assumptions that can be printed once: several tables share them, and none has a different value."""
    uses = Counter(pair for layout in layouts for pair in layout.assumptions)
    values = Counter(label for label, _ in uses)
    labels = {words(f"basis.{name}") for name in MAY_BE_COMMON}
    return tuple(pair for pair, times in uses.items() if times > 1 and pair[0] in labels and values[pair[0]] == 1)


def book_edition(
    settings: Settings, words: Words, items: Sequence[Item], has_refrigerant: bool, steps: Sequence[str]
) -> Edition:
    """Assemble a book from its text and tables, with instructions for use before them and the method after them."""
    body = _in_order(settings, items)
    layouts = tuple(item for item in body if isinstance(item, Layout))
    hidden, imprint = settings.hide or (), imprint_of(settings)
    brief = settings.notes == "brief" and "guide" not in hidden  # shared notes stand in the guide
    common = _common_basis(words, layouts) if brief else ()
    guide = tuple(Note(words(f"use.{step}")) for step in steps)
    worked = next((each for each in layouts if each.example), layouts[0])
    example = Passage(
        words("use.example", table=words("table", number=worked.number)), worked.example or _reading(words, worked)
    )
    methods = ("properties", "friction", "sources") if has_refrigerant else ("in_the_notes",)
    method = tuple(Note(words(f"closing.{part}")) for part in methods)
    closing = Passage(words("closing.method"), method), versions_passage(words), *_assumptions(words, layouts, common)
    return Edition(
        title=settings.title or words("title"),
        words=words,
        layouts=layouts,
        is_book=True,
        subtitle=settings.subtitle,
        page=settings.page,
        archival=settings.pdf_a,
        imprint=imprint,
        front=() if "guide" in hidden else (Passage("", guide, numbered=True), example),
        back=() if "method" in hidden else closing,
        chapter=tuple(body),
        general=_general_notes(words, layouts) if brief else {},
        common=common,
        hidden=hidden,
        has_heading=bool(settings.title or settings.subtitle or imprint.logo or imprint.disclaimer),
    )


def _reading(words: Words, layout: Layout) -> tuple[Note, ...]:
    """Return a note that explains how to read one cell, for a table that has no worked example."""
    grid = layout.grid
    cells = [(row, index) for row in grid.rows for index, cell in enumerate(row.cells) if cell.value is not None]
    if not cells:
        return ()
    row, index = cells[len(cells) // 2]
    heads = (
        f"{level} {head}".strip() for level, head in zip(grid.levels, grid.columns[index].heads, strict=True) if head
    )
    value = f"{row.cells[index].text} ({grid.banner})" if grid.banner else row.cells[index].text
    return (
        Note(words("example.cell", row=f"{grid.stub[0]} {row.stub[0].text}", column=" / ".join(heads), value=value)),
    )


def _assumptions(words: Words, layouts: tuple[Layout, ...], common: Collection[tuple[str, str]]) -> list[Passage]:
    """Return the closing list of assumptions that are not in `common`, each with the tables that use it."""
    used: dict[str, dict[str, set[str]]] = {}
    for layout in layouts:
        for label, value in (pair for pair in layout.assumptions if pair not in common):
            used.setdefault(label, {}).setdefault(value, set()).add(layout.table_id)
    rows = [
        [Cell("" if index else label), Cell(value), Cell(number_runs(words, layouts, tables))]
        for label, values in used.items()
        if label != words("basis.discharge_temperature")  # a result, and different in every table
        for index, (value, tables) in enumerate(values.items())
    ]
    grid = plain_grid([words(f"closing.{head}") for head in ("assumption", "value", "tables")], rows)
    return [Passage(words("closing.assumptions"), (Note("", grid=grid),))] if rows else []
