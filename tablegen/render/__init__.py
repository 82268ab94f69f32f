"""Renderers. They know layouts and editions, and no kind of table or physics."""

import unicodedata

SHADE = "CCCCCC"  # of a size that must not be used: a grey that survives a black-and-white copy


class Unfit(Exception):
    """Something would be clipped, dropped or fetched from elsewhere."""

    is_a_formula = False


class FormulaTooWide(Unfit):
    is_a_formula = True


class MissingGlyph(Exception):
    def __init__(self, letter: str, in_latex: bool = False) -> None:
        super().__init__(letter, in_latex)
        self.letter, self._in_latex = letter, in_latex

    def __str__(self) -> str:
        name = unicodedata.name(self.letter, "unnamed").lower()
        owner = "pdfLaTeX" if self._in_latex else "the PDF"
        with_fonts = "" if self._in_latex else "name a font file that has it under `publisher.fonts`, "
        return (
            f"{owner}'s fonts have no glyph for `{self.letter}` (U+{ord(self.letter):04X}, {name}); "
            f"{with_fonts}replace it, or leave that format out with --format xlsx,csv,html,docx"
        )


class PdfUnavailable(Exception):
    """This machine cannot make a PDF, as when WeasyPrint's system libraries are missing."""
