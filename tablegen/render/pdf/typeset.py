"""Setting one part of a PDF with WeasyPrint."""

import contextlib
import gc
import logging
import tempfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from tablegen.collector import without_collector
from tablegen.errors import quoted
from tablegen.render import PdfUnavailable, Unfit, fonts
from tablegen.render.pdf import loaded_fonts
from tablegen.render.pdf.finish import finish
from tablegen.render.pdf.fit import check_fit
from tablegen.render.pdf.pango import load_weasyprint

POINTS_PER_PIXEL = 0.75

Spot = tuple[int, int]  # a page from 0, and a height on it in points


@dataclass(frozen=True)
class Part:
    content: bytes
    length: int
    anchors: dict[str, Spot]
    warnings: list[str]


@dataclass(frozen=True)
class Setting:
    """What the parts of one book share."""

    style: str = ""
    publishers_style: str = ""
    archival: bool = False


def prepare() -> None:
    """Import WeasyPrint ahead of time, in a worker. If it cannot be, `typeset` will say so."""
    with contextlib.suppress(PdfUnavailable):
        load_weasyprint()
    gc.freeze()  # what a worker has so far, it keeps


@lru_cache(maxsize=1)
def _built_in(style: str) -> Any:
    """Parse the built-in style sheet, once for all parts.

    It names no font file, because fonts are loaded from each part's own rules.
    """
    return load_weasyprint().CSS(string=style)


def typeset(html: str, setting: Setting) -> Part:
    """Convert the HTML of one part to PDF. Raises Unfit if the result would be clipped or faulty."""
    weasyprint = load_weasyprint()
    options = {"pdf_tags": True, "pdf_variant": "pdf/a-3a" if setting.archival else None}
    with _complaints() as logged, fonts.repeatable(), without_collector():
        try:
            faces, fetcher = loaded_fonts.fonts_for(html, setting.publishers_style), _fetcher(weasyprint)
            own = weasyprint.CSS(string=setting.publishers_style, font_config=faces, url_fetcher=fetcher)
            source = weasyprint.HTML(string=html, url_fetcher=fetcher)
            document = source.render(font_config=faces, stylesheets=[_built_in(setting.style), own], **options)
            _check_fonts(faces)
            check_fit(document, source.etree_element)
            content = document.write_pdf(finisher=partial(finish, f"{zlib.crc32(html.encode()):x}"), **options)
            part = _described(document, content, [record.getMessage()[:300] for record in logged])
        except weasyprint.urls.FatalURLFetchingError as error:
            raise Unfit(f"the style sheet or logo refers to another file or address ({error}); embed it") from None
        del source, document, own, faces  # so that the collector frees them
    for record in logged:
        if record.levelno >= logging.ERROR or ".notdef" in record.getMessage():
            raise Unfit(f"the PDF would be faulty: {record.getMessage()[:300]}; check the pictures and the style sheet")
    return part


def svg_as_pdf(url: str, width: float, height: float) -> bytes:
    """Convert an SVG drawing to a PDF with one page of `width` by `height` points."""
    size = f"{width:.2f}pt", f"{height:.2f}pt"
    font = fonts.faces()[fonts.SANS, "normal", 400].as_uri()
    style = f'@font-face {{ font-family: "{fonts.SANS}"; src: url("{font}") }}'
    style += f"@page {{ size: {' '.join(size)}; margin: 0 }} body {{ margin: 0 }}"
    picture = f'<img src="{url}" alt="-" style="display: block; width: {size[0]}; height: {size[1]}">'
    try:
        return typeset(f"<html lang=und><title>-</title><style>{style}</style>{picture}", Setting()).content
    finally:
        loaded_fonts.unload()


def _check_fonts(faces: Any) -> None:
    """Raise PdfUnavailable if our own typeface did not load. Pango would silently take another."""
    from weasyprint.text.ffi import ffi, gobject, pango

    wanted = ffi.gc(pango.pango_font_description_new(), pango.pango_font_description_free)
    pango.pango_font_description_set_family(wanted, fonts.SANS.encode())
    pango.pango_font_description_set_absolute_size(wanted, 10_000)
    context = ffi.gc(pango.pango_font_map_create_context(faces.font_map), gobject.g_object_unref)
    font = pango.pango_font_map_load_font(faces.font_map, context, wanted)
    if font != ffi.NULL:
        font = ffi.gc(font, gobject.g_object_unref)
        found = ffi.gc(pango.pango_font_describe_with_absolute_size(font), pango.pango_font_description_free)
        if ffi.string(pango.pango_font_description_get_family(found)) == fonts.SANS.encode():
            return
    raise PdfUnavailable(
        f"Its fonts could not be loaded from the temporary folder {quoted(tempfile.gettempdir())}. "
        "Set the environment variable TMPDIR to a folder whose path has only English letters, and run again"
    )


def _described(document: Any, content: bytes, warnings: list[str]) -> Part:
    anchors: dict[str, Spot] = {}
    for number, page in enumerate(document.pages):
        for name, box in page.anchors.items():  # an element that runs over several pages is on each of them
            anchors.setdefault(name, (number, round((page.height - box[1]) * POINTS_PER_PIXEL)))
    return Part(content, len(document.pages), anchors, warnings)


def _fetcher(weasyprint: Any) -> Any:
    """Return a URL fetcher for WeasyPrint that can read only `data:` addresses and our own fonts."""
    allowed = {path.as_uri(): path for path in fonts.faces().values()}

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            """Read one of our own font files, or pass the URL on to WeasyPrint, which accepts only `data:`."""
            if url in allowed:
                return weasyprint.urls.URLFetcherResponse(url, allowed[url].read_bytes())
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols={"data"}, fail_on_errors=True)


@contextlib.contextmanager
def _complaints() -> Iterator[list[logging.LogRecord]]:
    """Collect the warnings and errors that WeasyPrint logs inside this block, since it does not raise them."""
    records: list[logging.LogRecord] = []

    def keep(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING and "HarfBuzz-Subset" not in record.getMessage():
            records.append(record)
        return False

    logger = logging.getLogger("weasyprint")
    logger.addFilter(keep)
    try:
        yield records
    finally:
        logger.removeFilter(keep)
