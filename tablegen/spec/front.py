"""Keys at the top of a file that say how it is printed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from tablegen import limits
from tablegen.document_control import CONTROL_KEYS
from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.files import decode, read_bytes
from tablegen.input.font_files import read_font
from tablegen.input.pictures import Attached, read_picture
from tablegen.input.word_template import WordTemplate, read_word_template
from tablegen.own_font import OwnFont
from tablegen.paper import A4, PageSize, Paper
from tablegen.spec.definitions import Blends, OwnPipes
from tablegen.spec.economics import Economics
from tablegen.spec.labels import LANGUAGES, read_labels
from tablegen.spec.page import PAGE
from tablegen.spec.print_units import UnitKeys
from tablegen.version import FORMAT_VERSION

Digits = Annotated[int, f.whole(2, 8)]
LONGEST_CONTROL = 40  # characters of a document's number, revision or date


def _stylesheet(value: Any, context: f.Context) -> Attached:
    path = context.file(value)
    text = decode(read_bytes(path, limits.IMAGE_BYTES), path)
    if re.search(r"@import|url\((?!\s*[\"']?data:)", text, re.IGNORECASE):
        raise ValueError(f"{quoted(value)} refers to other files or addresses; embed them as `data:` URLs")
    return Attached(value, text.replace("</", "<\\/"))


FONTS = f.many(f.Read(read_font, lambda font: font.name))


def _fonts(value: Any, context: f.Context) -> Any:
    if isinstance(value, list) and len(value) > limits.FONTS:
        raise ValueError(f"names more than the limit of {limits.FONTS} files; keep those whose letters the book prints")
    return FONTS.parse(value, context)


def _colour(value: Any, _: f.Context) -> str:
    from PIL import ImageColor

    text = f.single(value).strip()
    try:
        red, green, blue, *_rest = ImageColor.getrgb("#" + text if re.fullmatch("[0-9a-fA-F]{6}", text) else text)
    except ValueError:
        raise ValueError(f'{quoted(text)} is not a colour; write it in quotes, like "#1f4e79"') from None
    return f"#{min(red, 255):02x}{min(green, 255):02x}{min(blue, 255):02x}"


def _version(value: Any, context: f.Context) -> int:
    version: int = f.whole(1, 10**6).parse(value, context)
    if version > FORMAT_VERSION:
        raise ValueError(
            f"format {version} is newer than this tablegen, which reads format {FORMAT_VERSION}; upgrade tablegen"
        )
    return version


def language_code(value: Any, _: f.Context) -> str:
    from babel import Locale, UnknownLocaleError

    try:
        return str(Locale.parse(f.single(value).replace("-", "_"))).replace("_", "-")
    except (UnknownLocaleError, ValueError, TypeError):
        raise ValueError(f"{quoted(value)} is not a language code; write one like en, tr or de") from None


def _short_text(value: Any, context: f.Context) -> str:
    text: str = f.TEXT.parse(value, context)
    if len(text) > LONGEST_CONTROL:
        raise ValueError(f"is too long for the footer; shorten it to {LONGEST_CONTROL} characters")
    return text


ShortText = Annotated[str, f.Read(_short_text)]


class Revision(f.Keys):
    """One row of the revision history."""

    revision: ShortText
    """The revision, like `B`."""
    date: ShortText = ""
    """The date on which it was issued."""
    change: f.Text
    """What was changed."""


def _latest(history: Sequence[Revision]) -> str:
    """A history may run in either direction. Drafts are lettered and issues numbered, so 1 follows Z, as 10 does 9."""

    def order(revision: str) -> list[tuple[bool, int, str]]:
        return [(part.isdigit(), len(part), part.upper()) for part in re.findall(r"\d+|[^\W\d]+", revision)]

    return max(history[0].revision, history[-1].revision, key=order)


class Publisher(f.Keys):
    """Who publishes the book, and how it looks."""

    name: f.Text = ""
    """The publisher's name, which is printed on the cover and at the foot of each page."""
    logo: Annotated[Attached | None, f.Read(read_picture, lambda logo: logo.name)] = None
    """The logo, as a PNG, JPEG or SVG file."""
    colour: Annotated[str, f.Read(_colour)] = "#1f4e79"
    """The colour of the headings, in quotes, like `"#1f4e79"`."""
    edition: f.Text = ""
    """The edition, like `Second edition, 2027`."""
    document: ShortText | None = None
    """The document's number, like `IM-1042`. It is printed in the footer, as are the revision and the date."""
    revision: ShortText | None = None
    """The revision, like `B`."""
    date: ShortText | None = None
    """The date of issue, as you want it printed."""
    history: Annotated[tuple[Revision, ...] | None, f.many(f.block(Revision), unique=False)] = None
    """The revision history, which is printed as a table after the last table."""
    disclaimer: f.Text = ""
    """A disclaimer, which is printed on the cover."""
    stylesheet: Annotated[Attached | None, f.Read(_stylesheet, lambda sheet: sheet.name)] = None
    """A CSS file, applied after the built-in style to the PDF and the web page."""
    word_template: Annotated[WordTemplate | None, f.Read(read_word_template, lambda template: template.name)] = None
    """A .docx or .dotx file, whose styles, page set-up and running heads the Word version takes."""
    fonts: Annotated[tuple[OwnFont, ...] | None, replace(FONTS, parse=_fonts)] = None
    """TrueType or OpenType files, for letters that the built-in fonts lack."""

    @property
    def control(self) -> dict[str, str]:
        """Those of the document's number, revision and date that are given."""
        return {name: getattr(self, name) for name in CONTROL_KEYS if getattr(self, name)}

    @model_validator(mode="after")
    def _agrees_with_its_history(self, info: ValidationInfo) -> Self:
        dates = [each.date for each in self.history or () if each.revision == self.revision]
        if self.history and self.revision and not dates:
            f.context_of(info).warn(f"`publisher.history` has no row for revision {quoted(self.revision)}; add one")
        elif self.history and self.revision and (latest := _latest(self.history)) != self.revision:
            f.context_of(info).warn(
                f"`publisher.revision` is {quoted(self.revision)}, but the history goes on to {quoted(latest)}"
            )
        elif self.date and any(dates) and self.date not in dates:
            f.context_of(info).warn(
                f"`publisher.date` is {quoted(self.date)}, but the history dates this revision {quoted(dates[-1])}"
            )
        return self

    @model_validator(mode="after")
    def _gives_what_its_template_quotes(self, info: ValidationInfo) -> Self:
        for name in self.word_template.quotes if self.word_template else ():
            if name not in self.control:
                f.context_of(info).warn(
                    f"the Word template quotes `{name}`, and keeps its own text there; add `publisher.{name}`"
                )
        return self


class Front(UnitKeys):
    """What specs and plant files have in common."""

    version: Annotated[int, f.Read(_version)] = FORMAT_VERSION
    """The version of the file format. Default: 1."""
    extends: f.Text | None = None
    """Another file whose keys this one overrides, such as a house style. See
    [House style](house-style.md#one-file-over-another)."""
    title: f.Title = ""
    """The document's title."""
    language: Annotated[str, f.Read(language_code)] = "en"
    """The language of the pages: `en` (default) or `tr`. Any other code needs `labels`. The decimal mark follows the
    language."""
    labels: Annotated[dict[str, str], f.Read(lambda value, context: read_labels(context.file(value)))] | None = Field(
        None, validate_default=True
    )
    """A YAML file of your own wording; `tablegen list labels --for SPEC -o FILE` starts one."""
    page: Annotated[PageSize, PAGE] = A4
    """The size of the page: `A4` (default), `Letter`, `A3`, `A5`, `B5`, `Legal`, or a width and a height like
    `6 x 9 in`."""
    pdf_a: f.Switch = False
    """`true` writes the PDF as PDF/A-3a and PDF/UA-1, for archives and public bodies."""
    publisher: Publisher = Publisher.model_construct()
    """The publisher's name, logo and style."""
    blends: Blends = None
    """Your own blends by name, each as mass fractions like `{R-32: 70 %, R-1234yf: 30 %}`."""
    pipes: OwnPipes = None
    """Your own pipes by name."""
    economics: Economics | None = None
    """Prices and running time. A table or line may override any part of them."""
    defaults: Annotated[Any, f.Read(lambda value, _: _mapping(value), lambda _: None, lambda: {"type": "object"})] = (
        None
    )
    """Values that are shared by every table or line that takes the key."""

    @property
    def paper(self) -> Paper:
        return Paper.of(self.page, None)

    @field_validator("labels")
    @classmethod
    def _needed_for_other_languages(cls, labels: dict[str, str] | None, info: ValidationInfo) -> dict[str, str] | None:
        language = info.data.get("language", "en")
        if labels is None and language.partition("-")[0] not in LANGUAGES:
            raise ValueError(
                f"is needed for language `{language}`; translate the file that `tablegen list labels --for SPEC "
                f"-o FILE` writes, and name it here"
            )
        return labels


def _mapping(value: Any) -> Any:
    if not isinstance(value, dict):
        raise ValueError("needs `key: value` lines below it")
    return value
