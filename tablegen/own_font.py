"""A publisher's font, for letters that the built-in fonts lack."""

import io
import logging
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class OwnFont:
    """One font. Of a collection, it is the first."""

    name: str  # as the spec names its file
    path: Path
    checksum: str
    family: str
    weight: int
    style: str
    is_variable: bool
    is_cid_keyed: bool  # as Chinese, Japanese and Korean OpenType fonts are
    letters: frozenset[str] = field(compare=False, repr=False)


def open_font(data: bytes) -> Any:
    """Return the first font in the content of a font file, as fontTools reads it."""
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on harmless quirks of real fonts
    return TTFont(io.BytesIO(data), fontNumber=0, lazy=True, recalcTimestamp=False)
