"""The changes between two editions as a document, in the book's language and fonts."""

import logging
from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from pydantic import ValidationError

from tablegen.document.edition import Edition, Passage
from tablegen.document.front_and_back import imprint_of
from tablegen.document.layout import Cell, Layout, Note, plain_grid
from tablegen.document.words import Words
from tablegen.editions.compare import Changes
from tablegen.editions.page_changes import CHANGE_MARK
from tablegen.editions.recorded import Look
from tablegen.editions.summary import KINDS, MOST_NAMED, Part, Phrases, Summary, largest_first
from tablegen.errors import InputError, mistake
from tablegen.input import fields as f
from tablegen.own_font import OwnFont
from tablegen.publishing.formats import publish_report
from tablegen.publishing.manifest import DAMAGED
from tablegen.render import MissingGlyph
from tablegen.spec.front import Front
from tablegen.spec.labels import untranslated

FORMATS, USUAL_FORMATS = ("pdf", "xlsx", "docx"), ("pdf", "xlsx")
LISTED_BELOW_A_TABLE = tuple(kind for kind in KINDS if kind not in ("mark", "note"))  # the page itself shows these two


def _listed(part: Part, phrases: Phrases) -> Layout:
    """Return the changes of a table whose page is not recorded."""
    rows = []
    for each in largest_first(part.differences):
        change = "" if each.change is None else phrases.percent(each.change)
        rows.append([Cell(text) for text in (each.where, each.old, each.new, change)])
    heads = [phrases.words(f"changes.column.{name}") for name in ("cell", "old", "new", "change")]
    return Layout(phrases.words("changes.listed", table=part.name), plain_grid(heads, rows))


def _marked(part: Part, table: Layout, words: Words) -> Layout:
    """Return the new table with its changes marked and described."""
    details = part.details(LISTED_BELOW_A_TABLE, MOST_NAMED)
    described = [Note(f"{CHANGE_MARK} {title}: {'; '.join(lines)}.") for title, lines in details]
    footnotes = (CHANGE_MARK, words("changes.key")), *table.footnotes
    return replace(table, footnotes=footnotes, notes=(*table.notes, *described), companion=False)


def _passage(title: str, lines: Iterable[str]) -> Passage:
    return Passage(title, tuple(map(Note, lines)))


def _look(changes: Changes) -> Look:
    """A list for several books has their language if they share one, and nothing else of any of them."""
    looks = [new.look for _, new in changes.books]
    if len(looks) == 1:
        return looks[0]
    if len({each.language for each in looks}) == 1:
        return Look(language=looks[0].language, labels=looks[0].labels)
    return Look()


def _front(look: Look, folder: str) -> Front:
    """Read the keys as those of a spec, since anyone may have edited the manifest."""
    keys = {"page": look.page, "publisher": look.publisher.model_dump(exclude_defaults=True)}
    try:
        return Front.model_validate(keys, context=f.Context(Path()))
    except ValidationError:
        raise mistake(f"has a manifest that {DAMAGED}", folder) from None


def edition(changes: Changes, words: Words, fonts: Sequence[OwnFont] = ()) -> Edition:
    """Return the changes as a document: the summary, and each changed table with its changes marked."""
    import pandas as pd  # a `diff` that writes no file need not wait for it

    look, phrases = _look(changes), Phrases(words, "→")
    front, summary = _front(look, changes.new), Summary(changes, phrases)
    changed = [part for part in summary.parts if part.differences]
    layouts = []
    for index, part in enumerate(changed):
        layout = _marked(part, part.page.marked, words) if part.page else _listed(part, phrases)
        layouts.append(replace(layout, table_id=part.table.table.replace("/", " "), anchor=f"table-{index}"))
    inputs = [f"{part.name}. {'; '.join(part.inputs)}." for part in summary.parts if part.inputs[MOST_NAMED:]]
    passages = (
        _passage("", summary.opening()),
        _passage(words("changes.of_the_text"), summary.of_the_text()),
        _passage(words("changes.of_the_book"), summary.of_the_book()),
        _passage(words("changes.all_inputs"), inputs),
    )
    return Edition(
        title=summary.heading() or words("changes.title"),
        subtitle=look.title,
        words=words,
        layouts=tuple(layouts),
        paper=front.paper,
        imprint=replace(imprint_of(front), edition="", fonts=tuple(fonts)),
        front=tuple(each for each in passages if each.notes),
        data=tuple((part.name, pd.DataFrame(map(asdict, part.differences)).drop(columns="region")) for part in changed),
    )


def _warn_of_english(used: Collection[str], look: Look) -> None:
    if lacking := untranslated(look.language, look.labels) & set(used):
        logging.getLogger("tablegen").warning(
            "%s labels of the list of changes have no `%s` wording and are printed in English; `tablegen list labels` "
            "prints those that start with `changes.`. Add them to your label file, and build the new edition again",
            len(lacking),
            look.language,
        )


def publish_changes(changes: Changes, directory: Path, formats: Sequence[str] = USUAL_FORMATS) -> list[Path]:
    """Write the list of changes, and return the paths written."""
    look, used = _look(changes), set[str]()
    words = Words.of(look.language, look.labels).for_print()
    with TemporaryDirectory(prefix="tablegen-", ignore_cleanup_errors=True) as folder:
        books = [book for old, new in changes.books for book in (new, old)]
        fonts = [font for book in books for font in book.fonts(Path(mkdtemp(dir=folder)))]
        document = edition(changes, replace(words, on_use=used.add), fonts)
        _warn_of_english(used, look)
        try:
            return publish_report(replace(document, words=words), "changes", directory, (), formats=formats)
        except InputError as error:
            if not isinstance(error.__context__, MissingGlyph):
                raise
            raise mistake(
                f"the PDF needs a font for “{error.__context__.letter}”, and neither edition records one; use "
                "`--format docx,xlsx`, or build both editions again with `publisher.fonts`"
            ) from None
