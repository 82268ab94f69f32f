"""What the pages share: the served folder, the jobs, and reading a request."""

from dataclasses import dataclass, replace
from typing import Any

from flask import abort, current_app, request

from tablegen.web.folder import MARKDOWN, Folder, beside
from tablegen.web.jobs import Jobs
from tablegen.web.tasks import Draft


@dataclass(frozen=True)
class Workbench:
    folder: Folder
    jobs: Jobs


def workbench() -> Workbench:
    """Return the served folder and the jobs of the application that handles the current request."""
    found: Workbench = current_app.extensions["workbench"]
    return found


def sent(name: str, kind: type, default: Any = None) -> Any:
    """Return the value `name` of the request's JSON body. Answers 400 if it is missing or not of type `kind`."""
    body = request.get_json()
    value = body.get(name, default) if isinstance(body, dict) else None
    return value if isinstance(value, kind) else abort(400, f"The request lacks its `{name}`.")


def sent_draft() -> Draft:
    """Return the file name and the edited texts of the current request as a draft."""
    folder, name, chapter = workbench().folder, sent("name", str), sent("chapter", dict, {})
    draft = Draft(folder.path(name), sent("text", str))
    if isinstance(chapter.get("name"), str) and isinstance(chapter.get("text"), str):
        return replace(draft, chapter=(folder.path(beside(name, chapter["name"]), MARKDOWN), chapter["text"]))
    return draft
