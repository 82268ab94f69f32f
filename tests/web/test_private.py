"""The workbench answers its own user alone, stays in its folder, and loses nothing."""

import io
import json
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tablegen import limits
from tablegen.web import server, size_page, tasks
from tablegen.web.app import create_app
from tablegen.web.folder import Folder, examples
from tablegen.web.jobs import Jobs
from tablegen.web.workbench import Workbench
from tests.helpers import CAPACITY, OPTIMUM, SMALL, link, run, write

HOME = "http://localhost"


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "outside" / "secret.yaml", "title: secret")
    write(tmp_path / "outside" / "prices.csv", "size,price\n7/8,1 /m\n1-1/8,2 /m")
    return write(tmp_path / "served" / "a.yaml", "title: one\n").parent


@pytest.fixture
def app(folder):
    jobs = Jobs()
    yield create_app(Workbench(Folder(folder), jobs), 80, "word")
    jobs.close()


@pytest.fixture
def client(app):
    client = app.test_client()
    assert client.get("/size?token=word").status_code == 200
    return client


def said(response):
    return " ".join(each["text"] for each in response.json["remarks"])


def state(client, content, **more):
    text = content if isinstance(content, str) else json.dumps(content, indent=1)
    return client.post("/publish/state", json={"name": "a.yaml", "text": text} | more)


def test_every_route_needs_the_token_our_host_and_our_origin(app, client):
    stranger = app.test_client()
    for rule in app.url_map.iter_rules():
        path, method = rule.rule.replace("<", "").replace(">", ""), "POST" if "POST" in rule.methods else "GET"
        refused = [
            stranger.open(path, method=method),
            stranger.open(f"{path}?token=wörd", method=method),
            stranger.open(f"{path}?token=word", method=method, headers={"Host": "other.invalid"}),
            client.open(path, method=method, headers={"Origin": "http://localhost:81"}),
            client.open(path, method=method, headers={"Origin": "null"}),
        ]
        assert [(each.status_code, "Set-Cookie" in each.headers) for each in refused] == [(403, False)] * 5
    assert client.get("/size", headers={"Origin": HOME}).status_code == 200


def test_it_listens_on_the_loopback_address_and_says_when_a_port_is_taken(tmp_path):
    with server._listen(0) as taken:
        host, port = taken.getsockname()
        done = run("serve", tmp_path, "--port", port, "--no-browser")
    assert (host, done.returncode, done.stdout) == ("127.0.0.1", 2, "") and "choose another" in done.stderr
    assert run("serve", tmp_path / "none", "--no-browser").returncode == 2


@pytest.mark.parametrize(
    "name",
    [
        "../outside/secret.yaml",
        "link.yaml",
        "door/secret.yaml",
        "door/new.yaml",
        "loose.yaml",
        ".git/a.yaml",
        "a.py",
        None,
    ],
)
def test_no_name_leads_outside(client, folder, name):
    outside = folder.parent / "outside"
    for name_of_link, target in (("link.yaml", "secret.yaml"), ("door", ""), ("loose.yaml", "new.yaml")):
        link(folder / name_of_link, outside / target)
    name = name or str(outside / "secret.yaml")
    page = client.get("/publish", query_string={"open": name}).text
    assert "title: secret" not in page and "link.yaml</option>" not in page
    for route in ("save", "state", "download"):
        sent = {"name": name, "text": "title: mine", "version": "", "format": "csv"}
        assert client.post(f"/publish/{route}", json=sent).status_code == 422
    assert (
        client.post("/publish/upload", data={"name": "door/a.yaml", "file": (io.BytesIO(b"1"), "b.csv")}).status_code
        == 422
    )
    assert sorted(each.name for each in outside.iterdir()) == ["prices.csv", "secret.yaml"]
    assert (outside / "secret.yaml").read_text(encoding="utf-8") == "title: secret"


def test_a_spec_or_a_line_names_no_file_outside(client, folder, monkeypatch):
    monkeypatch.chdir(folder.parent / "outside")
    link(folder / "link.csv", Path("prices.csv").resolve())
    for name in ("../outside/prices.csv", "link.csv", "prices.csv"):
        keys = OPTIMUM | {"economics": OPTIMUM["economics"] | {"pipe_cost": {"prices": name}}}
        asked = size_page.EXAMPLE | {"economics.pipe_cost.prices": name}
        for answer in (state(client, {"tables": [keys]}), client.get("/size/answer", query_string=asked)):
            assert "lies outside" in said(answer) or "there is no file" in said(answer)
    answer = client.get("/size/answer", query_string=size_page.EXAMPLE | {"economics": "secret.yaml"})
    assert "left out" in said(answer) and answer.json["answer"]


def test_saving_never_overwrites_what_it_did_not_open(client, folder):
    def save(name, text, version):
        return client.post("/publish/save", json={"name": name, "text": text, "version": version})

    path = folder / "a.yaml"
    path.write_bytes(b"title: one\r\n")
    path.chmod(0o640)
    mode = path.stat().st_mode
    opened = Folder(folder).open("a.yaml").version
    assert save("a.yaml", "title: new", "").status_code == 409
    version = save("a.yaml", "title: two\n", opened).json["version"]
    assert (path.read_bytes(), path.stat().st_mode) == (b"title: two\r\n", mode)
    path.write_text("title: theirs")
    refused = save("a.yaml", "title: three", version)
    assert (
        refused.status_code == 409
        and "changed on disk" in said(refused)
        and path.read_text(encoding="utf-8") == "title: theirs"
    )
    assert save("b.yaml", "title: three", "").status_code == 200
    assert sorted(each.name for each in folder.iterdir()) == ["a.yaml", "b.yaml"]


def test_a_save_that_fails_leaves_the_file_whole(client, folder, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    sent = {"name": "a.yaml", "text": "title: two", "version": Folder(folder).open("a.yaml").version}
    assert "No space left" in said(client.post("/publish/save", json=sent))
    assert [each.read_text(encoding="utf-8") for each in folder.iterdir()] == ["title: one\n"]


def test_saving_into_a_missing_folder_says_so(client):
    saved = client.post("/publish/save", json={"name": "new/b.yaml", "text": "title: b", "version": ""})
    assert "folder that does not exist" in said(saved)


def test_an_upload_takes_no_files_place(client, folder):
    def upload(content, name):
        return client.post("/publish/upload", data={"name": "a.yaml", "file": (io.BytesIO(content), name)})

    names = [upload(content, "../lists/p.csv").json["name"] for content in (b"1", b"2", b"1")]
    assert names == ["p.csv", "p-2.csv", "p.csv"] and (folder / "p.csv").read_bytes() == b"1"
    assert upload(b"1", "run.py").status_code == 422
    assert "limit of 10 MiB" in said(upload(bytes(limits.IMAGE_BYTES + 1), "logo.png"))
    assert "limit of 20 MiB" in said(upload(bytes(22 * limits.MEBIBYTE), "p.xlsx"))


def test_the_input_limits_hold(client):
    long = "#" * (limits.YAML_BYTES + 1)
    assert "limit of 1 MiB" in said(state(client, long))
    assert "limit of 1 MiB" in said(client.post("/publish/save", json={"name": "b.yaml", "text": long, "version": ""}))
    assert (
        "too large to preview"
        in state(client, {"tables": [CAPACITY | {"evaporating": "-50 to 10 C step 0.1"}]}).json["preview"]
    )


def test_physics_runs_in_one_thread_at_a_time(app, monkeypatch):
    """Two threads that were both inside would meet at the barrier."""
    barrier, search = threading.Barrier(2), tasks.search_one

    def waiting(*arguments, **options):
        with pytest.raises(threading.BrokenBarrierError):
            barrier.wait(1)
        return search(*arguments, **options)

    monkeypatch.setattr(tasks, "search_one", waiting)
    query = size_page.EXAMPLE | {"token": "word"}
    with ThreadPoolExecutor(2) as threads:
        answers = list(threads.map(lambda _: app.test_client().get("/size/answer", query_string=query), range(2)))
    assert all("size 1-1/8" in each.json["answer"] for each in answers)


def test_a_users_text_stays_text(client):
    typed = '<img src=x onerror="x()">'
    found = state(client, {"tables": [SMALL | {"title": typed, "notes": typed}]}).json
    answer = client.get("/size/answer", query_string=size_page.EXAMPLE | {"name": typed}).json["answer"]
    for shown in (found["preview"], answer):
        assert "<img src=x" not in shown and "&lt;img src=x" in shown


@pytest.mark.parametrize("name", examples())
def test_every_part_of_every_example_has_a_form_and_a_preview(client, name):
    text = examples()[name].read_text(encoding="utf-8")
    for block, *_ in state(client, text).json["blocks"]:
        found = state(client, text, block=block).json
        assert (found["remarks"], "<table" in found["preview"]) == ([], True)
        assert bool(found["form"]["groups"]) == (block != "chapter")


def test_a_mistake_is_at_its_field_however_the_key_is_spelled(client):
    text = "defaults: {Cond: 40}\ntables:\n  - kind: capacity\n    Te: 5\n    fluid: R-32\n"
    found = state(client, text).json
    at = {(each["field"], each["line"]) for each in found["remarks"]}
    assert at == {("tables[0].condensing", 1), ("tables[0].evaporating", 4), ("tables[0].pipe", 3)}
    edited = state(client, text, edits=[{"key": "tables[0].evaporating", "value": "5 C"}]).json["text"]
    assert edited == text.replace("Te: 5", "Te: 5 C")


@pytest.mark.parametrize(
    "keys, shown",
    [
        ({"kind": "line-size", "models": {"<b>AC": "7 kW"}, "lengths": ["10 m"]}, "&lt;b&gt;AC"),
        ({"kind": "capacity-loss", "loads": "7 kW", "lengths": ["10 m"]}, "Capacity loss"),
        ({"kind": "liquid-length", "loads": "7 kW", "lifts": ["10 m"], "subcooling": "6 K"}, "Lift up to"),
        ({"kind": "room-area", "refrigerant": "R-32", "charges": ["3 kg"]}, "Minimum floor area"),
        ({"kind": "capacity", "across": {"refrigerant": ["R-32", "R-290"]}}, "R-32 and R-290"),
    ],
)
def test_makers_tables_and_cases_side_by_side_have_a_preview(client, keys, shown):
    defaults = {key: value for key, value in CAPACITY.items() if key != "kind"}
    assert shown in state(client, {"defaults": defaults, "tables": [keys]}, block="0").json["preview"]
