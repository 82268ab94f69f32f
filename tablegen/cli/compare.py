"""`audit` and `diff`."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from tablegen.cli.common import FINDINGS, AllowFiles, AsJson, print_json, say_written, start_quickly
from tablegen.errors import InputError, Problem

Value = TypeVar("Value")
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write the report here, as PDF and workbook.")
]


def _flag(name: str, parse: Callable[[str], Value], text: str) -> Value:
    try:
        return parse(text)
    except ValueError as error:
        raise InputError(Problem(str(error), key=name)) from None


def audit(
    spec: Annotated[Path, typer.Argument(help="The spec that describes the printed table.")],
    printed: Annotated[Path, typer.Argument(help="The printed table: CSV, XLSX, Word, PDF, HTML, Markdown or text.")],
    table: Annotated[str | None, typer.Option(metavar="ID", help="The spec's table to compare with.")] = None,
    page: Annotated[
        str | None, typer.Option(metavar="N", help="The pages of a PDF to read, like 4 or 4-6. Default: all.")
    ] = None,
    tolerance: Annotated[
        str | None,
        typer.Option(
            metavar="PERCENT",
            help="The difference that is allowed, besides the printed rounding. "
            "Default: 5 %, and 2 % for a pressure-temperature chart.",
        ),
    ] = None,
    fit: Annotated[bool, typer.Option("--fit", help="Find the assumption that explains a column that is off.")] = False,
    output: Output = None,
    as_json: AsJson = False,
    allow_files: AllowFiles = None,
) -> None:
    """Find the misprints in a printed table. The exit status is 1 if there are findings."""
    start_quickly()
    from tablegen.audit import errata
    from tablegen.audit.compare import audit_file, parse_pages, parse_tolerance
    from tablegen.publishing.book import load

    share = None if tolerance is None else _flag("--tolerance", parse_tolerance, tolerance)
    pages = [] if page is None else _flag("--page", parse_pages, page)
    loaded = load(spec, allow_files=allow_files or ())
    report = audit_file(loaded, printed, table, share, fit, pages)
    if as_json:
        print_json(errata.as_dict(report))
    else:
        print(errata.as_text(report), end="")
    if output:
        from tablegen.publishing.formats import publish_report

        say_written(
            publish_report(errata.edition(report, loaded), f"{printed.stem}-errata", output, (printed, *loaded.inputs))
        )
    if not report.clean:
        raise typer.Exit(FINDINGS)


def diff(
    old: Annotated[Path, typer.Argument(help="The output folder of the old edition.")],
    new: Annotated[Path, typer.Argument(help="The output folder of the new edition.")],
    output: Output = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="LIST", help="With -o, choose from pdf,xlsx,docx. Default: pdf,xlsx."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List what changed between two editions. The exit status is 1 if anything did."""
    from tablegen.editions import published, report
    from tablegen.editions.compare import compare_folders
    from tablegen.publishing.formats import formats_of

    chosen = formats_of(formats or published.USUAL_FORMATS, published.FORMATS)
    if formats and not output:
        raise InputError(Problem("needs a folder for the report; add `-o DIR`", key="--format"))
    found = compare_folders(old, new)
    if as_json:
        print_json(report.as_dict(found))
    else:
        print(report.as_text(found), end="")
    if output:
        say_written(published.publish_changes(found, output, chosen))
    if found.any:
        raise typer.Exit(FINDINGS)
