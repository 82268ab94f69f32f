"""Our files, as LibreOffice and pdfLaTeX set them."""

import subprocess

import openpyxl

from tests.helpers import program

INPUTS = ("table", "line", "pipe", "evaporating", "load", "length", "condensing", "allowed")


def named(workbook, name):
    ((sheet, place),) = workbook.defined_names[name].destinations
    return workbook[sheet][place.replace("$", "")]


def convert(paths, ending, folder):
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", ending, "--outdir", folder]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=300)
    return [folder / path.with_suffix(f".{ending}").name for path in paths]


def recalculated(workbook, cases, folder):
    paths = [folder / f"{index}.xlsx" for index in range(len(cases))]
    for path, case in zip(paths, cases, strict=True):
        for name in INPUTS:
            named(workbook, f"in_{name}").value = case.get(name)
        workbook.save(path)
    return [openpyxl.load_workbook(path, data_only=True) for path in convert(paths, "xlsx", folder / "done")]


def compiled(source):
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", source.name]
    done = subprocess.run(command, cwd=source.parent, capture_output=True, encoding="latin-1", timeout=300)
    assert done.returncode == 0 and "Missing character" not in done.stdout, done.stdout[-1500:]
    return source.with_suffix(".pdf")


def as_pdf(folder, ending):
    """The book in one format, as the pages that its own program makes of it."""
    if ending == "docx":
        return convert([folder / "book.docx"], "pdf", folder / "word")[0]
    return compiled(folder / "book.tex") if ending == "tex" else folder / "book.pdf"
