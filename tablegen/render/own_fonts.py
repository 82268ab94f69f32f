"""A publisher's fonts, cut down to the letters that a book needs."""

import base64
import io
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from tablegen.errors import quoted
from tablegen.own_font import OwnFont, open_font
from tablegen.render import Unfit, fonts

REGULAR, SEMIBOLD = 400, 600  # the weights that our pages use


class Face(NamedTuple):
    """One weight of a publisher's font."""

    family: str
    style: str
    weight: int
    content: bytes

    @property
    def url(self) -> str:
        return "data:font/otf;base64," + base64.b64encode(self.content).decode()


def _weights(font: OwnFont) -> tuple[int, ...]:
    return (REGULAR, SEMIBOLD) if font.is_variable else (font.weight,)


def families(own: Sequence[OwnFont]) -> dict[OwnFont, str]:
    """Return our name for the family of each file. Only the weights and styles of one typeface share a name.

    WeasyPrint tells fonts apart by family, style and weight, and would print one file's letters from another's.
    """
    groups: list[list[OwnFont]] = []
    for font in own:
        group = next((each for each in groups if all(_are_siblings(font, other) for other in each)), None)
        if group is None:
            groups.append([font])
        else:
            group.append(font)
    return {font: f"{fonts.OWN} F{number}" for number, group in enumerate(groups, 1) for font in group}


def _are_siblings(one: OwnFont, other: OwnFont) -> bool:
    is_another_face = one.style != other.style or set(_weights(one)).isdisjoint(_weights(other))
    return one.family == other.family and is_another_face


def faces(own: Sequence[OwnFont], text: str) -> list[Face]:
    """Return each face that has letters of the text which the built-in fonts lack."""
    lacking = fonts.lacking(text) if own else []
    found = []
    for font, family in families(own).items():
        if letters := "".join(letter for letter in lacking if letter in font.letters):
            found += [Face(family, font.style, weight, _subset(font, letters, weight)) for weight in _weights(font)]
    return found


@lru_cache(maxsize=32)
def _subset(font: OwnFont, letters: str, weight: int) -> bytes:
    """A Chinese font has tens of megabytes, which every part of the PDF would otherwise load."""
    from fontTools import subset

    # The shaper takes some letters apart, like Thai ำ, and puts others together.
    shaped = letters + unicodedata.normalize("NFKD", letters) + " "
    # A PDF finds the glyphs of a CID-keyed font by their old numbers.
    options = subset.Options(layout_features=["*"], notdef_outline=True, retain_gids=font.is_cid_keyed)
    try:
        opened = open_font(font.path.read_bytes())
        subsetter = subset.Subsetter(options)
        subsetter.populate(text=shaped)
        subsetter.subset(opened)
        if font.is_variable:
            opened = _at_weight(opened, weight)
        opened.save(content := io.BytesIO())
    except Exception:  # fontTools raises whatever the damage leads to
        raise Unfit(f"the font {quoted(font.name)} has damaged letters; use another copy of it") from None
    return content.getvalue()


def _at_weight(variable: Any, weight: int) -> Any:
    """A variable font's own default may be its thinnest weight."""
    from fontTools.varLib.instancer import instantiateVariableFont

    place = {}
    for axis in variable["fvar"].axes:
        wanted = weight if axis.axisTag == "wght" else axis.defaultValue
        place[axis.axisTag] = min(max(wanted, axis.minValue), axis.maxValue)
    return instantiateVariableFont(variable, place, inplace=True)
