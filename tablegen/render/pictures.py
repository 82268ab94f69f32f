"""A figure as a file that Word or LaTeX can take."""

import base64
import io
from typing import Literal

from tablegen.document.edition import Edition
from tablegen.document.figures import Figure, Picture
from tablegen.render import heights
from tablegen.render.pdf.typeset import svg_as_pdf

DOTS_PER_POINT = 3


def picture_file(figure: Figure, edition: Edition, vector: bool) -> tuple[str, bytes]:
    """Return the file extension and content of a figure. Charts and SVG become PDF with `vector`, and PNG without."""
    drawing = figure.drawing
    if not isinstance(drawing, Picture):
        from tablegen.render.charts import draw

        ending: Literal["pdf", "png"] = "pdf" if vector else "png"
        return ending, draw(figure, edition.imprint.colour, ending, edition.imprint.fonts, edition.paper)
    kind, _, encoded = drawing.url.removeprefix("data:image/").partition(";base64,")
    if kind != "svg+xml":
        return "png" if kind == "png" else "jpg", base64.b64decode(encoded)
    page = svg_as_pdf(drawing.url, *heights.drawing(figure, edition.paper))
    if vector:
        return "pdf", page
    import pypdfium2

    with pypdfium2.PdfDocument(page) as document:
        document[0].render(scale=DOTS_PER_POINT).to_pil().save(image := io.BytesIO(), "png")
    return "png", image.getvalue()
