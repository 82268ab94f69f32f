"""With which input a figure moved, and the changes outside the tables."""

import json

import docx
import pytest
from PIL import Image

import tablegen
from tablegen.editions import report
from tablegen.editions.compare import compare_folders
from tablegen.editions.published import publish_changes
from tests.helpers import SMALL, book, pdf_pages, run, write
from tests.render.test_house_style import font

BY_MODEL = {
    "id": "t", "kind": "liquid-length", "refrigerant": "R-454B", "pipe": "copper-ACR", "sizes": ["1/4", "5/16"],
    "practice": "air-conditioning", "evaporating": "45 F", "condensing": "115 F", "subcooling": "10 F", "units": "IP",
    "lifts": ["0 ft", "25 ft"], "models": {"HP-24": {"load": "2 tons"}, "a_b_c": {"load": "3 tons"}},
}  # fmt: skip
LIGHTER = BY_MODEL | {"models": BY_MODEL["models"] | {"a_b_c": {"load": "2.85 tons"}}}


def build(folder, name, *tables, **settings):
    made = book(folder, *tables, **settings)
    tablegen.publish(made, folder / name, "csv")
    return made


def changes(folder):
    return compare_folders(folder / "old", folder / "new")


def text(folder):
    return report.as_text(changes(folder))


def edit_manifest(folder, change):
    manifest = json.loads((path := folder / "book" / "manifest.json").read_text(encoding="utf-8"))
    change(manifest)
    write(path, manifest)


def as_of_another_version(folder, monkeypatch, *tables):
    """An old edition with the same inputs and other figures, which come from less subcooling than it records."""
    from tablegen.publishing import manifest

    with monkeypatch.context() as patched:
        versions = manifest.versions() | {"CoolProp": "6.6.0"}
        patched.setattr(manifest, "versions", lambda: versions)
        build(folder, "old", *(each | {"subcooling": "9 F"} for each in tables))
    path = folder / "old" / "book" / "manifest.json"
    write(path, path.read_text(encoding="utf-8").replace('"subcooling": "5 K"', '"subcooling": "5.555555556 K"'))


def test_a_model_keeps_its_row_when_its_load_changes(tmp_path):
    old, new = build(tmp_path, "old", BY_MODEL), build(tmp_path, "new", LIGHTER)
    was, now = (each.tables["t"].layouts[0].grid.rows[2].cells[0].text for each in (old, new))
    assert f"a_b_c ¼, 0 ft: {was} -> {now}" in text(tmp_path)
    assert "a_b_c, load: 3 tons -> 2.85 tons. 4 of 8 figures moved" in text(tmp_path)
    assert "They moved with an input of their own row." in text(tmp_path)
    found = changes(tmp_path)
    assert [(each.cell["model"], each.cause) for each in found.cells] == [("a_b_c", "row")] * 4
    assert not found.cells_added and not found.cells_removed


def test_pounds_and_ounces_count_as_figures(tmp_path):
    table = {key: BY_MODEL[key] for key in ("id", "refrigerant", "pipe", "evaporating", "condensing", "units")}
    table |= {
        "kind": "added-charge",
        "lengths": ["25 ft", "50 ft"],
        "charged_length": "15 ft",
        "installation": "ducted",
    }
    table["models"] = {"A": {"load": "2 tons", "liquid_size": "3/8", "factory_charge": "6 lb"}}
    for name, rate in (("old", "0.6 oz/ft"), ("new", "0.9 oz/ft")):
        build(tmp_path, name, table | {"charge_rates": {"3/8": rate}})
    assert "6 of 6 figures moved." in text(tmp_path)


def test_an_input_of_the_table(tmp_path):
    build(tmp_path, "old", BY_MODEL)
    build(tmp_path, "new", BY_MODEL | {"subcooling": "15 F"})
    assert "They moved with an input of the table." in text(tmp_path)


@pytest.mark.parametrize("other", [{}, {"title": "Lengths"}, {"lifts": ["0 ft", "25 ft", "50 ft"]}])
def test_a_new_version_is_not_hidden_by_an_input_that_moves_no_figure(tmp_path, monkeypatch, other):
    as_of_another_version(tmp_path, monkeypatch, BY_MODEL)
    build(tmp_path, "new", LIGHTER | other)
    assert "with an input of their own row (4); no change in their inputs (4)." in text(tmp_path)
    assert "Version of CoolProp: 6.6.0 -> " in text(tmp_path)


def test_an_own_pipe_is_an_input_of_the_tables_that_name_it(tmp_path):
    for name, wall in (("old", "1 mm"), ("new", "2 mm")):
        pipes = {"my_tube": {"material": "copper", "sizes": [{"outside": "22 mm", "wall": wall}]}}
        build(tmp_path, name, SMALL | {"id": "own", "pipe": "my_tube", "sizes": "22"}, SMALL, pipes=pipes)
    lines = text(tmp_path).split("\n")
    assert "Pipes, my_tube" in lines[0] and "an input of the table" in lines[0]
    assert next(line for line in lines if line.startswith("Table 2,")).endswith("No change.")


def test_replaced_rows_are_not_called_unmoved(tmp_path):
    build(tmp_path, "old", BY_MODEL)
    build(tmp_path, "new", BY_MODEL | {"models": {"HP-24": {"load": "2 tons"}, "HP-48": {"load": "4 tons"}}})
    assert "No figure moved" not in text(tmp_path)
    assert "Removed a_b_c; Added HP-48." in text(tmp_path)
    assert "added HP-48 ¼" in text(tmp_path) and "removed a_b_c ¼" in text(tmp_path)


def test_a_part_that_is_left_out_is_named(tmp_path):
    build(tmp_path, "old", SMALL)
    build(tmp_path, "new", SMALL | {"hide": "risers"})
    assert "Risers for R-134a" in text(tmp_path)


def test_tables_that_change_places(tmp_path):
    build(tmp_path, "old", SMALL, BY_MODEL)
    build(tmp_path, "new", BY_MODEL, SMALL)
    assert "Number: 2 -> 1" in text(tmp_path)


def test_a_change_at_the_end_of_a_long_note(tmp_path):
    for name, pressure in (("old", 400), ("new", 600)):
        build(tmp_path, name, SMALL | {"notes": f"{'Read this first. ' * 25}Test at {pressure} psig."})
    assert "Notes: “400” -> “600”" in text(tmp_path)


def with_text(folder, name, markdown, table=SMALL, **settings):
    write(folder / "text.md", markdown)
    return build(folder, name, table, text="text.md", **settings)


def test_a_quoted_figure_moves_in_its_sentence(tmp_path):
    markdown = "It is short. It carries {{cell small size=7/8 evaporating=5 °C}}."
    with_text(tmp_path, "old", markdown)
    with_text(tmp_path, "new", markdown, SMALL | {"subcooling": "10 K"})
    (sentence,) = changes(tmp_path).text
    assert sentence.old.startswith("It carries") and sentence.old != sentence.new


def test_other_line_breaks_are_no_change_and_another_link_is_one(tmp_path):
    with_text(tmp_path, "old", "See the [maker's page](https://example.com/a) first.")
    with_text(tmp_path, "new", "See the [maker's page](https://example.com/a)\r\nfirst.\r\n")
    assert text(tmp_path) == "No changes.\n"
    with_text(tmp_path, "new", "See the [maker's page](https://example.com/b) first.")
    assert changes(tmp_path).any and "The content of text.md changed." in text(tmp_path)


def test_a_picture_and_a_logo_that_keep_their_names(tmp_path):
    for name, colour in (("old", "red"), ("new", "blue")):
        for file in ("trap.png", "logo.png"):
            Image.new("RGB", (40, 40), colour).save(tmp_path / file)
        with_text(tmp_path, name, "![An oil trap](trap.png)", publisher={"logo": "logo.png"})
    assert sorted(changes(tmp_path).files) == ["logo.png", "trap.png"]


def test_a_text_that_is_not_recorded_is_not_called_unchanged(tmp_path):
    with_text(tmp_path, "old", "Test at 400 psig.")
    with_text(tmp_path, "new", "Test at 600 psig.")
    edit_manifest(tmp_path / "old", lambda manifest: [manifest.pop(key) for key in ("text", "files")])
    assert "The text was not compared" in text(tmp_path) and "No changes." not in text(tmp_path)


@pytest.mark.parametrize(
    "damage",
    [
        lambda manifest: manifest.update(text=[1]),
        lambda manifest: manifest.update(fonts=["AAAA"]),
        lambda manifest: manifest["spec"].update(page="huge"),
        lambda manifest: manifest["spec"].update(language="no such"),
        lambda manifest: manifest["spec"]["publisher"].update(colour="red; x"),
    ],
)
def test_a_damaged_manifest(tmp_path, damage):
    build(tmp_path, "old", SMALL)
    build(tmp_path, "new", SMALL)
    edit_manifest(tmp_path / "new", damage)
    with pytest.raises(tablegen.InputError, match="build this edition again"):
        publish_changes(changes(tmp_path), tmp_path, ["xlsx"])


def test_word_in_the_books_language_under_the_two_revisions(tmp_path):
    with_text(tmp_path, "old", "400 psig ile deneyin.", BY_MODEL, language="tr", publisher={"revision": "A"})
    with_text(tmp_path, "new", "600 psig ile deneyin.", LIGHTER, language="tr", publisher={"revision": "B"})
    done = run("diff", tmp_path / "old", tmp_path / "new", "-o", tmp_path / "list", "--format", "word")
    assert done.returncode == 1 and done.stdout.startswith("Changes from revision A to revision B\n")
    assert [path.name for path in (tmp_path / "list").iterdir()] == ["changes.docx"]
    document = docx.Document(tmp_path / "list" / "changes.docx")
    title, first, *others = (each.text for each in document.paragraphs)
    assert title == "Revizyon A ile revizyon B arasındaki değişiklikler"
    assert first.startswith("Tablo 1, ") and "+%9,4" in first
    assert "“400 psig ile deneyin.” → “600 psig ile deneyin.”" in others
    bold = [run.text for cell in document.tables[0]._cells for run in cell.paragraphs[0].runs if run.bold]
    assert {"73", "2,85"} <= set(bold) and "141" not in bold


@pytest.mark.parametrize(("flags", "advice"), [(["--format", "docx"], "add `-o DIR`"), (["--format", "tex"], "pdf")])
def test_a_format_that_cannot_be_written(tmp_path, flags, advice):
    done = run("diff", tmp_path, tmp_path, *flags)
    assert done.returncode == 2 and advice in done.stderr


def test_the_fonts_of_both_editions_need_not_be_at_hand(tmp_path):
    font(tmp_path / "own.ttf", "管道水")
    with_text(tmp_path, "old", "Use 水.", title="管", publisher={"fonts": "own.ttf"})
    with_text(tmp_path, "new", "Use 道.", title="管", publisher={"fonts": "own.ttf"})
    (tmp_path / "own.ttf").unlink()
    publish_changes(changes(tmp_path), tmp_path)
    assert set("管道水") <= set("".join(pdf_pages(tmp_path / "changes.pdf")))
    edit_manifest(tmp_path / "old", lambda manifest: manifest.pop("fonts"))
    with pytest.raises(tablegen.InputError, match=r"水.*--format docx,xlsx"):
        publish_changes(changes(tmp_path), tmp_path)
    assert len(publish_changes(changes(tmp_path), tmp_path, ["docx", "xlsx"])) == 2


def test_labels_without_a_translation_are_counted(tmp_path, logged):
    write(tmp_path / "german.yaml", {"changes.title": "Änderungen"})
    for name, table in (("old", BY_MODEL), ("new", LIGHTER)):
        build(tmp_path, name, table, language="de", labels="german.yaml")
    publish_changes(changes(tmp_path), tmp_path, ["docx"])
    assert docx.Document(tmp_path / "changes.docx").paragraphs[0].text == "Änderungen"
    assert "labels of the list of changes have no `de` wording" in logged.text
    assert 'changes.title: "Änderungen"' in run("list", "labels", "--for", tmp_path / "book.yaml").stdout


def test_a_list_without_a_changed_table_is_written(tmp_path):
    for name in ("old", "new"):
        build(tmp_path, name, SMALL)
    assert len(publish_changes(changes(tmp_path), tmp_path, ["pdf", "xlsx", "docx"])) == 3
    assert "No changes." in pdf_pages(tmp_path / "changes.pdf")[0]
