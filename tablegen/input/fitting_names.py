"""Fittings by the names that people write."""

import re
from collections.abc import Callable, Collection

from tablegen.errors import quoted, suggestion
from tablegen.input.numbers import tidy

SAME_WORD = {
    "ell": "elbow", "el": "elbow", "lr": "long", "dryer": "drier", "y": "wye", "run": "straight", "through": "straight",
    "thru": "straight", "side": "branch", "glasse": "glass", "site": "sight",
}  # fmt: skip
# Richards' standard elbow is the one of short radius.
UNSAID = {"std", "standard", "short", "sr", "radius", "deg", "degree", "valve", "flow", "s"}
EVERYDAY = {
    "elbow-90-std": ["elbow", "90"],
    "elbow-90-long": ["long elbow", "long 90"],
    "elbow-90-street": ["street elbow"],
    "elbow-45-std": ["45"],
    "bend-180-std": ["return bend", "u bend"],
    "tee-straight": ["tee line"],
    "filter-drier": ["drier", "liquid line drier", "liquid line filter drier"],
    "sight-glass": ["sightglass", "moisture indicator"],
    "solenoid-valve": ["liquid line solenoid"],
    "strainer": ["y strainer"],
    "p-trap": ["trap", "oil trap", "u trap", "inverted trap"],
}
ANGLE = "(?:45|60|90|180)"
# Everyday names of several fittings, which count as the one that loses most, and the others that they may mean.
ON_THE_SAFE_SIDE = {
    "check": ("lift-check-valve", "`swing-check-valve`"),
    "non return": ("lift-check-valve", "`swing-check-valve`"),
    "reducer": ("contraction-1/4", "`contraction-1/2` or `contraction-3/4`, by the ratio of its diameters"),
}
OF_SEVERAL_KINDS = {
    "tee": "`tee-branch` or `tee-straight`",
    "filter": "`filter-drier` or `suction-filter`",
}


def _words(name: str) -> frozenset[str]:
    words = (re.sub(r"(?<=[^su])s$", "", word) for word in re.findall(r"\d+(?:/\d+)?|[^\W\d_]+", tidy(name).casefold()))
    return frozenset(SAME_WORD.get(word, word) for word in words) - UNSAID


def fitting_name(text: str, listed: Collection[str], warn: Callable[[str], None] | None = None) -> str:
    """Return the name in `listed` that the user's text means. Raise ValueError if it is unknown or ambiguous.

    A name like `check valve` counts as the kind that loses most, and `warn` is told so.
    """
    words = _words(text)
    for name in listed:
        if words in map(_words, (name, *EVERYDAY.get(name, ()))):
            return name
    if warn and (safest := ON_THE_SAFE_SIDE.get(" ".join(sorted(words)))):
        warn(f"{quoted(text)} counts as `{safest[0]}`, the kind that loses most; if it is not, write {safest[1]}")
        return safest[0]
    if kinds := OF_SEVERAL_KINDS.get(" ".join(words)):
        raise ValueError(f"{quoted(text)} does not say which kind; write {kinds}")
    mend = suggestion(text, listed, "see `tablegen list fittings`, or give its loss as `k` or under `accessories`")
    raise ValueError(f"{quoted(text)} is not a listed fitting; {mend}")


def counted(text: str) -> tuple[str, str]:
    """The name and the count in `3 x elbow`, `3 elbows`, `elbow x 3` or `elbow=3`. `90 ell` is one elbow."""
    if found := re.fullmatch(r"(\d+) ?[x×] (.+)", text := tidy(text)):
        return found[2], found[1]
    if found := re.fullmatch(r"(.+?)(?: ?[=:] ?| [x×] ?(?=\d))(.*)", text):
        return found[1], found[2]
    if re.fullmatch(rf"(?!\d+ )(.*[^su\W]s)|{ANGLE} .*[^su\W]s", text, re.IGNORECASE):
        raise ValueError(f"{quoted(text)} does not say how many; write it like `3 x 45° elbow`")
    found = re.fullmatch(rf"(?!{ANGLE} )(\d+) (.+)", text)
    return (found[2], found[1]) if found else (text, "1")
