"""What the PDF and the web page share: templates, and text made safe for them."""

import base64
import re
import unicodedata
from functools import cache, lru_cache
from itertools import compress
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup, escape

from tablegen.document.chapter import LINE_BREAK, Runs, plain
from tablegen.document.figures import Figure, Picture
from tablegen.document.formula import ACCENTS, POWER, Formula, Power, Ratio, Root, Symbol, Term, linear
from tablegen.document.layout import Cell
from tablegen.own_font import OwnFont
from tablegen.paper import Paper
from tablegen.render import sizes
from tablegen.render.columns import Measure, small_grids
from tablegen.render.heights import basis_rows, drawing

TEMPLATES = Path(__file__).parent / "templates"
STAND_IN = "to-"


def prose(text: str) -> Markup:
    """Escape text for HTML, and set the letter of Δt and Δp in italics."""
    return Markup(re.sub(r"Δ([tp])\b", r"Δ<i>\1</i>", str(escape(text))))


def with_powers(text: str) -> Markup:
    """Escape text for HTML as `prose` does, and set its exponents as superscripts."""
    return Markup(POWER.sub(r"<i>\1</i><sup>\2</sup>", str(prose(text))))


def mathematics(formula: Formula) -> Markup:
    """Return a formula as HTML."""
    return Markup("").join(map(_part, formula))


def _part(part: Term) -> Markup:
    if isinstance(part, Symbol):
        letters = unicodedata.normalize("NFD", part.name)
        accent = next((kind for kind, mark in ACCENTS.items() if letters.endswith(mark)), "")
        name = escape(letters[:-1] if accent else part.name)
        name = name if part.upright else Markup(re.sub("[A-Za-z]+", r"<i>\g<0></i>", str(name)))
        if accent:  # the fonts set a combining mark too low on tall letters
            name = Markup('<span class="accent {}">{}</span>').format(accent, name)
        return Markup("{}<sub>{}</sub>").format(name, part.below) if part.below else name
    if isinstance(part, Ratio):
        return Markup('<span class="ratio"><span>{}</span><span>{}</span></span>').format(
            mathematics(part.top), mathematics(part.bottom)
        )
    if isinstance(part, Power):
        flat = tuple(linear((each,)) if isinstance(each, Ratio) else each for each in part.exponent)
        base, exponent = mathematics(part.base), mathematics(flat)
        if any(isinstance(each, Ratio) for each in part.base):
            return Markup('<span class="tall">(</span>{}<span class="tall">)</span><sup class="high">{}</sup>').format(
                base, exponent
            )
        return Markup("({})<sup>{}</sup>" if part.bracketed else "{}<sup>{}</sup>").format(base, exponent)
    if isinstance(part, Root):
        if any(isinstance(each, Ratio) for each in part.body):
            return Markup('<span class="tall">√</span><span class="root high-root">{}</span>').format(
                mathematics(part.body)
            )
        return Markup('√<span class="root">{}</span>').format(mathematics(part.body))
    return escape(part)


@pass_context
def styled(context: Context, runs: Runs) -> Markup:
    """Return formatted text as HTML, with its links and formulas.

    A PDF is typeset in parts, so there a link to a table points at itself until the parts are joined.
    """
    parts = []
    for run in runs:
        text = prose(run.text).replace(LINE_BREAK, Markup("<br>"))
        if run.formula:
            text = Markup('<span class="inline">{}</span>').format(mathematics(run.formula))
        for tag in compress(("code", "em", "strong"), (run.code, run.italic, run.bold)):
            text = Markup("<{0}>{1}</{0}>").format(tag, text)
        if run.anchor and (links := context.get("links")):
            text = Markup('<a href="#{0}" id="{0}">{1}</a>').format(f"{STAND_IN}{next(links)}-{run.anchor}", text)
        elif run.anchor or run.link:
            text = Markup('<a href="{}">{}</a>').format(f"#{run.anchor}" if run.anchor else run.link, text)
        parts.append(text)
    return Markup("").join(parts)


def heading(text: str, marks: str = "") -> Markup:
    """Return a column heading and its footnote marks as HTML, with no line break inside a unit such as K/m."""
    words = (
        Markup('<span class="unit">{}</span>').format(prose(word)) if "/" in word and len(word) < 16 else prose(word)
        for word in text.split(" ")
    )
    return Markup(" ").join(words) + (Markup("<sup>{}</sup>").format(marks) if marks else "")


def cell_markup(cell: Cell, measure: Measure, tag: str = "td") -> Markup:
    """Return one table cell as HTML. This is not a template, because a book has many thousands of cells."""
    if cell.value is None or measure.centred:
        kind, text = "mid" if measure.numeric else "text", str(prose(cell.text))
    else:
        kind, text = f"i{measure.indent(cell)}", cell.text
    marks = f"<sup>{cell.marks}</sup>" if cell.marks else ""
    scope = ' scope="row"' if tag == "th" else ""
    classes = kind
    if cell.strong:
        classes += " strong"
    if cell.shaded:
        classes += " shaded"
    if cell.italic:
        classes += " italic"
    return Markup(f'<{tag}{scope} class="{classes}">{text}{marks}</{tag}>')


def indent_rules(body: str) -> Markup:
    """Return the CSS rules for the indent classes that the HTML uses to align decimal marks."""
    used = sorted({int(found) for found in re.findall(r'class="i(\d+)', body)})
    return Markup("".join(f".i{each}{{text-indent:{each / 4}ch}}" for each in used))


@lru_cache(maxsize=64)
def _chart(figure: Figure, colour: str, own_fonts: tuple[OwnFont, ...], paper: Paper) -> str:
    if isinstance(figure.drawing, Picture):
        return figure.drawing.url
    from tablegen.render.charts import draw  # Matplotlib is slow to import, and few books have charts

    return "data:image/svg+xml;base64," + base64.b64encode(draw(figure, colour, "svg", own_fonts, paper)).decode()


@cache
def environment() -> Environment:
    """Return the shared Jinja environment, with the filters and functions that the templates use."""
    loader = FileSystemLoader(TEMPLATES)
    found = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    found.filters |= {"prose": prose, "with_powers": with_powers, "mathematics": mathematics, "heading": heading}
    found.globals |= {
        "cell": cell_markup,
        "chart": _chart,
        "small_grids": small_grids,
        "drawing": drawing,
        "sizes": sizes,
        "zip": zip,
        "basis_rows": basis_rows,
    }
    found.filters |= {"styled": styled, "plain": plain, "kind": lambda item: type(item).__name__}
    return found
