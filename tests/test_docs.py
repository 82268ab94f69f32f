"""Every spec, command and program that the manual shows is run, in a copy of the examples."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from docs import write_keys
from tablegen import limits
from tests.helpers import EXAMPLES, ROOT, SPECS, program, run, serving, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text(page):
    return page.read_text(encoding="utf-8")


def command(line, folder):
    name, *arguments = shlex.split(line, comments=True)
    if arguments[:1] == ["serve"]:
        with serving(folder.joinpath(*arguments[1:])) as address:
            return address
    if name == "tablegen":
        done = run(*arguments, cwd=folder)
        assert done.returncode == int("# exits 1" in line), done.stderr
        return done.stdout
    if name == "make":  # these would run this test again, or take minutes
        return subprocess.check_output([program("make"), "--dry-run", *arguments], cwd=ROOT, text=True)
    assert line == "python -m pip install ."  # tests/cli/test_install.py installs by path
    return ""


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(text(page))], ids=lambda page: page.name)
def test_examples(page, tmp_path):
    shutil.copytree(SPECS, tmp_path / "specs")
    shutil.copytree(EXAMPLES, tmp_path / "docs" / "examples")
    printed = ""
    for language, body in BLOCK.findall(text(page)):
        if language == "yaml":
            path = write(tmp_path / re.match(r"# (\S+\.yaml)\n", body)[1], body)
            done = run("size" if "\nlines:" in body else "build", path, "-o", tmp_path / "built")
            assert (done.returncode, "warning" in done.stderr.lower()) == (0, False), done.stderr + done.stdout
        elif language == "csv":
            write(tmp_path / re.match(r"# (\S+)\n", body)[1], body.partition("\n")[2])
        elif language == "markdown":
            write(tmp_path / re.match(r"# (\S+)\n", body)[1], body)
        elif language == "sh":
            printed = "".join(command(line, tmp_path) for line in body.replace("\\\n", "").splitlines())
        elif language == "text":
            assert body in printed
        elif language == "python":
            subprocess.run([sys.executable, "-c", body], cwd=tmp_path, check=True)
        else:
            assert language == "powershell"  # marked as untested


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            assert anchor.replace("-", " ") in re.findall(r"(?m)^#+ (.*)", text(linked).lower().replace(",", ""))


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in text(PAGES[0]) for page in PAGES[1:])


def test_the_page_of_keys_is_current():
    assert text(write_keys.PAGE) == write_keys.page(), "run `make samples`"


def test_the_stated_limits_are_the_real_ones():
    rows = re.findall(r"\| ([\d,]+)( MiB)?[a-z ]* \|", text(ROOT / "docs" / "input.md").partition("## Limits")[2])
    stated = [int(number.replace(",", "")) * (limits.MEBIBYTE if unit else 1) for number, unit in rows]
    real = [value for name, value in vars(limits).items() if name.isupper() and name != "MEBIBYTE"]
    assert sorted(stated) == sorted(real)


def test_every_csv_column_is_named():
    named = set(re.findall(r"\w+", text(ROOT / "docs" / "outputs.md")))
    for path in (ROOT / "tests" / "format-1" / "output" / "spec").glob("*.csv"):
        assert path.stem.endswith("-ip") or set(text(path).splitlines()[0].split(",")) <= named
