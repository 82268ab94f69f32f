"""WeasyPrint's fonts, kept from one part of a book to the next. Loading them is a fifth of the work on a part."""

import gc
import re
from multiprocessing import parent_process
from multiprocessing.util import Finalize
from typing import Any

FONT_FACE = re.compile(r"@font-face\s*\{[^}]*\}")
_loaded: dict[tuple[str, ...], Any] = {}  # at most one, by the rules that name its fonts


def fonts_for(html: str, publishers_style: str) -> Any:
    """Return the font configuration for a part. Parts share one only if they name the same fonts."""
    from weasyprint.text.fonts import FontConfiguration

    rules = (publishers_style, *FONT_FACE.findall(html))
    folder = getattr(_loaded.get(rules), "_folder", None)
    if not (folder and folder.is_dir()):  # the system may have cleared its temporary files during `--watch`
        _loaded.clear()
        _loaded[rules] = FontConfiguration()
        if parent_process():  # a worker keeps them to its end, where it runs no `atexit` handlers
            Finalize(None, unload, exitpriority=0)
    return _loaded[rules]


def unload() -> None:
    """Free the fonts, which deletes their temporary files."""
    if _loaded:
        _loaded.clear()
        gc.collect()
