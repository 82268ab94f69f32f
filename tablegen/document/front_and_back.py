"""A book as a whole: its tables and figures in order, with the guide before them and the method after them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from tablegen.document.edition import Edition, Imprint, Item
from tablegen.document.figures import Figure
from tablegen.document.guide import guide
from tablegen.document.layout import Layout
from tablegen.document.marks import with_shared_letters
from tablegen.document.method_pages import method_pages
from tablegen.document.titles import with_distinct_titles
from tablegen.document.words import Words
from tablegen.spec.book import Settings
from tablegen.spec.front import Front

MOST_TABLES, MOST_ITEMS = 2, 30  # of a short book; an item is a paragraph, a heading, a figure or a part of a table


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
        tuple(publisher.control.items()),
        tuple((each.revision, each.date, each.change) for each in publisher.history or ()),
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


def book_edition(settings: Settings, words: Words, items: Sequence[Item], kinds: Mapping[str, str]) -> Edition:
    """Assemble a book from its text and tables. `kinds` gives the kind of each table by its id.

    A short book has no cover and no contents.
    """
    body = _in_order(settings, items)
    layouts = tuple(item for item in body if isinstance(item, Layout))
    hidden, imprint = settings.hide or (), imprint_of(settings)
    is_short = len(kinds) <= MOST_TABLES and len(body) <= MOST_ITEMS
    if is_short:
        hidden = (*hidden, "cover", "contents")
    has_full_notes = settings.notes == "full"
    closing = method_pages(
        words, () if has_full_notes else layouts, {*kinds.values(), *(each.name for each in layouts)}
    )
    return Edition(
        title=settings.title or words("title"),
        words=words,
        layouts=layouts,
        is_book=True,
        subtitle=settings.subtitle,
        paper=settings.paper,
        first_page=settings.first_page,
        archival=settings.pdf_a,
        imprint=imprint,
        front=() if "guide" in hidden else guide(words, layouts, kinds),
        back=() if "method" in hidden else closing,
        chapter=tuple(body),
        has_full_notes=has_full_notes,
        is_short=is_short,
        hidden=hidden,
        has_heading=bool(settings.title or settings.subtitle or imprint.logo or imprint.disclaimer),
    )
