"""Every spec, command and program that the manual shows is run, in a copy of the examples."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest
from ruamel.yaml import YAML

from docs import write_keys
from tablegen import limits
from tests.helpers import EXAMPLES, ROOT, SPECS, program, run, serving, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "CONTRIBUTING.md"]
BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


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
    if name == "pytest":
        listing = [sys.executable, "-m", "pytest", "--collect-only", *arguments]
        return subprocess.check_output(listing, cwd=ROOT, text=True)
    if name == "conda":  # this would download an environment
        environment = YAML().load(ROOT / "environment.yml")["name"]
        assert arguments in (["env", "create", "-f", "environment.yml"], ["activate", environment])
        return ""
    assert line == "python -m pip install ."  # tests/cli/test_install.py installs by path
    return ""


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(text(page))], ids=lambda page: page.name)
def test_examples(page, tmp_path):
    shutil.copytree(SPECS, tmp_path / "specs")
    shutil.copytree(EXAMPLES, tmp_path / "docs" / "examples")
    printed, cells = "", []
    for language, name, body in BLOCK.findall(text(page)):
        if language == "yaml":
            path = write(tmp_path / re.match(r"# (\S+\.yaml)\n", body)[1], body)
            done = run("size" if "\nlines:" in body else "build", path, "-o", tmp_path / "built")
            assert (done.returncode, "warning" in done.stderr.lower()) == (0, False), done.stderr + done.stdout
        elif language in ("csv", "markdown"):
            write(tmp_path / name, body)
        elif language == "sh":
            printed = "".join(command(line, tmp_path) for line in body.replace("\\\n", "").splitlines())
        elif language == "text":
            assert body in printed.replace("\\", "/")  # Windows prints paths with backslashes
        else:
            assert language == "python"
            cells.append(body)
    if cells:  # each goes on from the one before, as in a notebook
        done = subprocess.run([sys.executable, "-c", "".join(cells)], cwd=tmp_path, capture_output=True, check=False)
        assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            assert anchor.replace("-", " ") in re.findall(r"(?m)^#+ (.*)", text(linked).lower().replace(",", ""))


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in text(PAGES[0]) for page in PAGES if page.parent.name == "docs")


def test_the_page_of_keys_is_current():
    assert text(write_keys.PAGE) == write_keys.page(), "run `python -m docs.write_keys`"


def test_the_stated_limits_are_the_real_ones():
    rows = re.findall(r"\| ([\d,]+)( MiB)?[a-z ]* \|", text(ROOT / "docs" / "input.md").partition("## Limits")[2])
    stated = [int(number.replace(",", "")) * (limits.MEBIBYTE if unit else 1) for number, unit in rows]
    real = [value for name, value in vars(limits).items() if name.isupper() and name != "MEBIBYTE"]
    assert sorted(stated) == sorted(real)


def test_every_csv_column_is_named():
    named = set(re.findall(r"\w+", text(ROOT / "docs" / "outputs.md")))
    for path in (ROOT / "tests" / "format-1" / "output" / "spec").glob("*.csv"):
        assert path.stem.endswith("-ip") or set(text(path).splitlines()[0].split(",")) <= named
