"""Text and formulas for pdfLaTeX. No character of a user's text is ever a command."""

import re
import unicodedata
from functools import cache

from tablegen.document.chapter import Runs
from tablegen.document.formula import POWER, Formula, Power, Ratio, Root, Symbol, Term
from tablegen.document.tex_formula import SIGNS
from tablegen.render import MissingGlyph

IN_TEXT = {
    **{each: "\\" + each for each in "#$%&_{}"},
    **{each: f"{{{each}}}" for each in "[]*"},  # a command before them would take them as its options
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}", "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "\u00a0": "~", "\u2003": r"\quad{}", "\n": r"\leavevmode\newline{}", "\t": " ", "⁄": "/", "μ": r"\textmu{}",
    "…": r"\dots{}", "−": r"\ensuremath{-}", "′": r"\ensuremath{'}", "″": r"\ensuremath{''}",
}  # fmt: skip
IN_MATH = {sign: name for name, sign in SIGNS.items()} | {
    "∑": "sum", "∫": "int", "∂": "partial", "∞": "infty", "√": "surd", "←": "leftarrow", "ε": "varepsilon",
    "φ": "varphi", "ς": "varsigma", "∆": "Delta",
}  # fmt: skip
GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)$")
LATIN_TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
KNOWN = "–—‘’‚“”„†‡•‰€™ȘșȚț"  # to LaTeX's own reading of UTF-8, beside most Latin letters
UNKNOWN = "ĦħĸĿŀŉŦŧſ"
ACCENTS = {"\u0307": "dot", "\u0304": "bar"}
LETTER = re.compile(f"(?s).[{''.join(ACCENTS)}]?")
LONGEST_WORD = 30
LONG_WORD = re.compile(rf"(\S{{{LONGEST_WORD + 1},}})")
PIECE_OF_A_WORD = re.compile(rf"[^\W_]{{1,12}}[{''.join(ACCENTS)}]?[\W_]?|[\W_]")


@cache
def _letter(letter: str) -> str:
    if len(letter) > 1:
        return rf"\ensuremath{{\{ACCENTS[letter[1]]}{{\text{{{_letter(letter[0])}}}}}}}"
    if letter in IN_TEXT:
        return IN_TEXT[letter]
    if (letter < "\u0180" and letter not in UNKNOWN + "¼½¾") or letter in KNOWN:
        return letter
    if letter in IN_MATH:
        return rf"\ensuremath{{\{IN_MATH[letter]}}}"
    if greek := GREEK.match(unicodedata.name(letter, "")):
        name = greek[2].lower().replace("lamda", "lambda")
        return LATIN_TWINS.get(letter) or rf"\ensuremath{{\{name.title() if greek[1] == 'CAPITAL' else name}}}"
    kind, parts = unicodedata.decomposition(letter).partition(" ")[0], unicodedata.normalize("NFKD", letter)
    if kind == "<fraction>":
        top, bottom = parts.split("⁄")
        return rf"\textsuperscript{{{top}}}\kern-.1em/\kern-.1em\textsubscript{{{bottom}}}"
    if kind in ("<super>", "<sub>"):
        return rf"\text{kind[1:-1]}script{{{text(parts)}}}"
    if parts[1:] in ACCENTS:
        return rf"\{'.' if ACCENTS[parts[1:]] == 'dot' else '='}{{{text(parts[0])}}}"
    if unicodedata.category(letter) == "Cf":
        return ""
    if kind == "<compat>" or (len(parts) == 1 and parts != letter):
        return text(parts)
    raise MissingGlyph(letter, in_latex=True)


def _escaped(typed: str) -> str:
    return re.sub(r"([-,])(?=\1)", r"\1{}", "".join(map(_letter, LETTER.findall(typed))))


def text(typed: str) -> str:
    """Escape text so that LaTeX prints it as typed. Even `--` and `,,` stay two characters.

    A very long word, such as a web address, may be broken between lines, and gets no hyphen there.
    """
    parts = LONG_WORD.split(unicodedata.normalize("NFC", typed))
    return "".join(
        r"\allowbreak{}".join(map(_escaped, PIECE_OF_A_WORD.findall(part))) if index % 2 else _escaped(part)
        for index, part in enumerate(parts)
    )


def with_powers(typed: str) -> str:
    """Escape text for LaTeX, and set its exponents as superscripts."""
    parts = POWER.split(typed)
    return "".join(rf"\textsuperscript{{{part}}}" if index % 3 == 2 else text(part) for index, part in enumerate(parts))


def raised(marks: str) -> str:
    """Return footnote marks as a LaTeX superscript, or an empty string if there are none."""
    return rf"\textsuperscript{{{text(marks)}}}" if marks else ""


def _symbol(name: str) -> str:
    name = unicodedata.normalize("NFD", name)
    if name[-1:] in ACCENTS:
        return rf"\{ACCENTS[name[-1]]}{{{_symbol(name[:-1])}}}"
    letters = unicodedata.normalize("NFC", name)
    return "".join(each if each.isascii() and each.isalpha() else rf"\text{{{text(each)}}}" for each in letters)


def _term(term: Term) -> str:
    if isinstance(term, Symbol):
        name = _term(term.name) if term.upright else _symbol(term.name)
        return f"{{{name}}}" + (rf"_{{\text{{{text(term.below)}}}}}" if term.below else "")
    if isinstance(term, Ratio):
        return rf"\frac{{{mathematics(term.top)}}}{{{mathematics(term.bottom)}}}"
    if isinstance(term, Power):
        base = mathematics(term.base)
        return (rf"\left({base}\right)" if term.bracketed else base) + f"^{{{mathematics(term.exponent)}}}"
    return rf"\sqrt{{{mathematics(term.body)}}}" if isinstance(term, Root) else rf"\text{{{text(term)}}}"


def mathematics(formula: Formula) -> str:
    """Return a formula as LaTeX for math mode, without the delimiters."""
    return "".join(map(_term, formula))


def styled(runs: Runs) -> str:
    """Return formatted text as LaTeX, with its links and formulas."""
    parts = []
    for run in runs:
        part = rf"\({mathematics(run.formula)}\)" if run.formula else text(run.text)
        if run.code:
            part = rf"\texttt{{{re.sub(r'(?<=[ }]) |^ ', '~', part)}}}"
        part = rf"\emph{{{part}}}" if run.italic else part
        part = rf"\textbf{{{part}}}" if run.bold else part
        if run.anchor:
            part = rf"\hyperlink{{{run.anchor}}}{{{part}}}"
        elif run.link:  # Markdown has already escaped its braces, backslashes and spaces
            address = re.sub(r"[%#&]", r"\\\g<0>", run.link)
            part = rf"\href{{{address}}}{{{part}}}"
        parts.append(part)
    return "".join(parts)
