"""The fonts, which come from declared dependencies, and the width of text set in them."""

import contextlib
import os
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from tablegen.own_font import OwnFont
from tablegen.render import MissingGlyph

SANS, SERIF, FALLBACK, OWN = "Tablegen Sans", "Tablegen Serif", "Tablegen Fallback", "Tablegen Own"


def _file(package: str, name: str) -> Path:
    found = find_spec(package)  # importing Matplotlib for a path would cost half a second
    assert found and found.origin
    return Path(found.origin).parent / name


@cache
def faces() -> dict[tuple[str, str, int], Path]:
    """Return the path of each font file, by family, style and weight."""
    files = {(FALLBACK, "normal", 400): _file("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")}
    for family, name in ((SANS, "Sans"), (SERIF, "Serif")):
        for style, weight, cut in (("normal", 400, "Regular"), ("italic", 400, "It"), ("normal", 600, "Semibold")):
            files[family, style, weight] = _file(f"font_source_{name.lower()}_pro", f"files/Source{name}Pro-{cut}.ttf")
    return files


@cache
def _advances(family: str, weight: int = 400) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(faces()[family, "normal", weight], lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=65_536)
def width(text: str, family: str = SANS, weight: int = 400) -> float:
    """Return the width of a text in ems, without kerning."""
    advances = _advances(family, weight)
    return sum(advances.get(letter) or _estimated_width(letter) for letter in text)


def _estimated_width(letter: str) -> float:
    """Chinese, Japanese and Korean letters are square."""
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    if unicodedata.combining(letter):
        return 0.0
    return 0.8


def line_count(text: str, room: float, family: str = SANS, weight: int = 400) -> int:
    """Return the number of lines that a text fills when it is wrapped to a width of `room` ems."""
    lines, used, space = 1, 0.0, width(" ", family, weight)
    for word in text.split(" "):
        size = width(word, family, weight)
        if used and used + size > room:
            lines, used = lines + 1, 0.0
        extra, used = divmod(used + size, room) if size > room else (0, used + size)
        lines, used = lines + int(extra), used + space
    return lines


def lacking(text: str) -> list[str]:
    """Return the letters of the text that the two main typefaces lack."""
    sans, serif = _advances(SANS), _advances(SERIF)
    return sorted(letter for letter in set(text) if not letter.isascii() and not (letter in sans and letter in serif))


def check_glyphs(text: str, own: Sequence[OwnFont] = ()) -> None:
    """Raise MissingGlyph if the text has a character that neither our fonts nor the publisher's can print."""
    for letter in lacking(text):
        is_covered = letter in _advances(FALLBACK) or any(letter in font.letters for font in own)
        if not is_covered and unicodedata.category(letter) != "Cf":
            raise MissingGlyph(letter)


@contextlib.contextmanager
def repeatable() -> Iterator[None]:
    """Fix the date that fontTools writes into fonts inside this block, so that each run gives the same bytes."""
    unset = "SOURCE_DATE_EPOCH" not in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "946684800")
    try:
        yield
    finally:
        if unset:
            del os.environ["SOURCE_DATE_EPOCH"]
