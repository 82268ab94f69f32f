"""What a manifest records of a book besides its tables: its text, its files and its fonts."""

import base64
import hashlib
from collections.abc import Iterator

from tablegen.document.chapter import Equation, Heading, Paragraph, TextTable, plain
from tablegen.document.edition import Item
from tablegen.document.figures import Figure
from tablegen.document.formula import linear
from tablegen.errors import InputError
from tablegen.publishing.computed import Book
from tablegen.publishing.edition import text_items
from tablegen.render import Unfit, fonts, own_fonts
from tablegen.spec.book import Settings
from tablegen.spec.chapter import Chapter


def digest(content: bytes) -> str:
    """Return the SHA-256 checksum of the content, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


def _paragraphs(item: Item) -> Iterator[str]:
    if isinstance(item, Heading | Paragraph):
        yield plain(item.runs)
    elif isinstance(item, Equation):
        yield linear(item.formula)
    elif isinstance(item, TextTable):
        yield from (" | ".join(map(plain, row)) for row in item.rows)
    elif isinstance(item, Figure):
        yield item.title


def printed_text(book: Book) -> list[str]:
    """Return the chapter's paragraphs with the figures that they quote, or nothing if this build cannot print them."""
    try:
        items = text_items(book, warns=False)
    except InputError:  # a wrong quotation does not stop a build of CSV files
        return []
    return [text for item in items for text in _paragraphs(item) if text]


def _source(chapter: Chapter) -> str:
    """The text with its markup. Where its lines break makes no difference."""
    return " ".join(word for token in chapter.tokens for word in f"{token.tag} {token.content}".split())


def file_checksums(settings: Settings) -> dict[str, str]:
    """Return a checksum for each file whose content the manifest's keys do not hold, by its name in the spec."""
    publisher = settings.publisher
    attached = [each for each in (publisher.logo, publisher.stylesheet) if each]
    checksums = {font.name: font.checksum for font in publisher.fonts or ()}
    if publisher.word_template:
        checksums[publisher.word_template.name] = digest(publisher.word_template.content)
    if chapter := settings.text:
        checksums[chapter.name] = digest(_source(chapter).encode())
        attached += [token.meta["picture"] for token in chapter.walk() if "picture" in token.meta]
    return checksums | {each.name: digest(each.content.encode()) for each in attached}


def font_subsets(settings: Settings, text: str) -> list[str]:
    """Return the publisher's fonts in Base64, cut down to the letters of the text, so that `diff` can print it."""
    try:
        with fonts.repeatable():
            faces = own_fonts.faces(settings.publisher.fonts or (), text)
    except Unfit:  # a damaged font does not stop a build without a PDF
        return []
    return [base64.b64encode(face.content).decode() for face in faces]
