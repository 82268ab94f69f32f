"""The PDF as a press, an archive and a screen reader take it. Ghostscript shows faults that Poppler hides."""

import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pikepdf
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

import tablegen
from tablegen.render.pdf.pango import load_weasyprint
from tests.helpers import CAPACITY, LINE, OPTIMUM, SMALL, book, pdf_pages, program, run, write

CHINESE, HINDI, THAI = "NotoSansCJK-Regular.ttc", "NotoSansDevanagari-Regular.ttf", "NotoSansThai-Regular.ttf"
ONE_TABLE = {"kind": "saturation", "refrigerant": "R-32", "temperatures": "0 °C"}
BARE = {"hide": ["guide", "method"]}


def installed(folder, name):
    """Copy a font of Debian's beside the spec."""
    listed = subprocess.check_output([program("fc-list"), "--format", "%{file}\n"], text=True).splitlines()
    found = next((each for each in listed if Path(each).name == name), None) or program(name)
    return Path(shutil.copy(found, folder)).name


def ghostscript(path, device, *options):
    command = [program("gs"), "-q", f"-sDEVICE={device}", "-dLastPage=1", *options, "-o", "-", path]
    return subprocess.check_output(command)


def ink(picture):
    """The marked part of a picture, at a standard size."""
    dark = picture.convert("L").point(lambda grey: 255 * (grey < 160))
    return np.array(dark.crop(dark.getbbox()).resize((96, 32))) > 127


@pytest.mark.slow
@pytest.mark.parametrize(("title", "name"), [("制冷剂", CHINESE), ("नलकप", HINDI), ("ทำงาน", THAI)])
def test_each_font_prints_its_own_letters(tmp_path, title, name):
    fonts = [installed(tmp_path, each) for each in (CHINESE, HINDI, THAI)]
    write(
        tmp_path / "alone.css",
        "h1 { color: white !important } .subtitle { font-weight: 600 } .opening { margin-bottom: 200pt }",
    )
    publisher = {"fonts": fonts, "stylesheet": "alone.css"}
    made = book(tmp_path, ONE_TABLE, title="管道 पाइप น้ำ", subtitle=title, publisher=publisher, **BARE)
    tablegen.publish(made, tmp_path, "pdf")
    page = Image.open(io.BytesIO(ghostscript(tmp_path / "book.pdf", "pnggray", "-r288")))
    expected = Image.new("L", (900, 300), "white")
    ImageDraw.Draw(expected).text((20, 20), title, "black", ImageFont.truetype(tmp_path / name, 144))
    printed, drawn = ink(page.crop((0, 180, page.width, 600))), ink(expected)
    assert (printed & drawn).sum() / (printed | drawn).sum() > 0.5


def test_a_variable_font_is_set_at_the_weights_of_the_text(tmp_path):
    from tablegen.render import own_fonts

    source = TTFont(tmp_path / installed(tmp_path, "Inter.var.ttf"))
    spec = {"publisher": {"fonts": "Inter.var.ttf"}, "tables": [SMALL]}
    fonts = tablegen.load(write(tmp_path / "book.yaml", spec)).settings.publisher.fonts
    assert "fvar" in source and "₿" in fonts[0].letters
    faces = [TTFont(io.BytesIO(face.content)) for face in own_fonts.faces(fonts, "₿")]
    assert [("fvar" in each, each["OS/2"].usWeightClass) for each in faces] == [(False, 400), (False, 600)]


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a file name that is not UTF-8")
def test_fonts_that_do_not_load_stop_the_pdf(tmp_path, monkeypatch):
    """The folder answers to its name in a legacy code page too, as on Windows."""
    (folder := tmp_path / "é").mkdir()
    (tmp_path / os.fsdecode("é".encode("cp1252"))).symlink_to(folder)
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(load_weasyprint().text.fonts, "PREFERRED_ENCODING", "cp1252")
    with pytest.raises(tablegen.InputError, match=r"fonts could not be loaded.*TMPDIR"):
        tablegen.publish(book(tmp_path, SMALL), tmp_path, "pdf,csv")
    assert not (tmp_path / "book.pdf").exists()


def test_a_black_book_needs_one_plate(tmp_path):
    shaded = CAPACITY | {"refrigerant": "R-410A", "charts": "selector"}
    tablegen.publish(book(tmp_path, shaded, publisher={"colour": "black"}, **BARE), tmp_path, "pdf")
    *colours, black = map(float, ghostscript(tmp_path / "book.pdf", "inkcov").split()[:4])
    assert colours == [0, 0, 0] and black > 0.02


@pytest.fixture(scope="module")
def archived(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archived")
    text = "# One\n\n{{table a}}\n\n#### Deep\n\n- See Table {{ref a}} and [**this**](https://example.org).\n\n|a|\n|-|\n|管|"
    write(folder / "text.md", text)
    tables = [CAPACITY | {"id": "a"}, OPTIMUM | {"charts": "cost", "lines": "suction"}, ONE_TABLE]
    Image.new("RGBA", (60, 20), "red").save(folder / "logo.png")
    publisher = {"logo": "logo.png"}
    publisher |= {"fonts": installed(folder, CHINESE), "revision": "B", "history": [{"revision": "B", "change": "New"}]}
    tablegen.publish(book(folder, *tables, text="text.md", pdf_a=True, publisher=publisher), folder, "pdf")
    return folder / "book.pdf"


def elements(element):
    for child in element.get("/K", ()):
        if isinstance(child, pikepdf.Dictionary) and "/S" in child:
            yield child
            yield from elements(child)


def test_a_cell_has_all_its_headings(archived):
    with pikepdf.open(archived) as document:
        tables = (each for each in elements(document.Root.StructTreeRoot) if each.S == "/Table")
        table = next(each for each in tables if len(each.K[0].K) > 3)
        heading, body = table.K
        expected = {str(body.K[0].K[0].ID), str(body.K[1].K[0].ID), *(str(row.K[-1].ID) for row in heading.K)}
        assert set(map(str, body.K[1].K[-1].A.Headers)) == expected  # the pipe, the size, and each heading above


def test_links_tags_and_fonts_stay_distinct_when_parts_are_bound(archived):
    with pikepdf.open(archived) as document:
        parents = pikepdf.NumberTree(document.Root.StructTreeRoot.ParentTree)
        links = [link for page in document.pages[3:] for link in page.obj.get("/Annots", ())]
        assert links
        for link in links:
            assert parents[int(link.StructParent)].K[0].Obj.objgen == link.objgen
        dictionaries = (each for each in document.objects if isinstance(each, pikepdf.Dictionary))
        tags = [str(each.FontName)[1:7] for each in dictionaries if "/FontName" in each]
        assert len(tags) == len(set(tags)) > 10
        in_the_tree = {each.objgen for each in elements(document.Root.StructTreeRoot)}
        assert all(each.objgen in in_the_tree for page in document.pages for each in parents[int(page.StructParents)])
    assert pdf_pages(archived)[3].split()[-1] == "4"  # a running head is still printed


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not installed")
@pytest.mark.parametrize("standard", ["3a", "ua1"])
def test_verapdf_accepts_books_and_sheets(archived, tmp_path, standard):
    tablegen.publish(book(tmp_path, SMALL, pdf_a=True), tmp_path, "pdf")
    assert run("size", write(tmp_path / "plant.yaml", {"pdf_a": True, "lines": [LINE]}), "-o", tmp_path).returncode == 0
    command = ["verapdf", "-f", standard, "--format", "json", archived, *tmp_path.glob("*.pdf")]
    jobs = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["report"]["jobs"]
    assert [job["validationResult"][0]["details"]["ruleSummaries"] for job in jobs] == [[]] * 3


def test_fonts_are_kept_only_while_they_are_the_same_and_on_disk():
    from tablegen.render.pdf import loaded_fonts

    load_weasyprint()
    rule = '@font-face { font-family: A; src: url("a") }'
    try:
        kept = loaded_fonts.fonts_for(rule, "")
        kept._folder = Path(tempfile.mkdtemp())
        assert loaded_fonts.fonts_for(f"{rule} Other text", "") is kept
        kept._folder.rmdir()
        again = loaded_fonts.fonts_for(rule, "")
        assert again is not kept
        again._folder = Path(tempfile.mkdtemp())
        assert loaded_fonts.fonts_for(rule.replace('"a"', '"b"'), "") is not again
    finally:
        loaded_fonts.unload()
