"""A lesson while it is being edited, and the file that it makes.

A draft is the file's own document as JSON, so entries that the editor does not know stay in it.
Only figures and checks differ: each is a row of parts, where the file has a phrase.
"""

import math
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from datetime import date, time
from typing import Any

import tomli_w

from sim.analysis.options import Limit
from sim.play.lessons import FORMAT, STEPS, Lesson
from sim.scenarios.scenario import Scenario
from sim.scenarios.toml_size import check_size
from sim.text.messages import declared
from sim.text.numbers import exact

Draft = dict[str, Any]
Row = dict[str, str]
OVER_YEARS = ("mean", "lowest", "highest")
# Wraps a value that JSON cannot carry, such as a date.
_AS_TOML = "$toml"
_LARGEST_EXACT = 2**53
_WORDS = {"title", "introduction", "question", "instructions", "key", "text"}
_WORDS |= {"label", "start_label"}


def figure_row(phrase: str) -> Row:
    """`mean harvest 80-100` as its parts. `how` is empty for a measure that has a name."""
    match phrase.split():
        case [name, "in", year]:
            how, first, last = "in", year, ""
        case [how, name, years]:
            first, last = re.split("[-–]", years)
        case [how, name]:
            first = last = ""
        case _:
            how, name, first, last = "", phrase, "", ""
    return {"how": how, "name": name, "first": first, "last": last}


def figure_phrase(row: Row) -> str:
    how, name, first, last = (row[part].strip() for part in ("how", "name", "first", "last"))
    if how == "in":
        return f"{name} in {first}"
    years = f"{first}-{last}" if how in OVER_YEARS and (first or last) else ""
    return " ".join(filter(None, (how, name, years)))


def check_row(written: str, limit: Limit) -> Row:
    """A share's value is in percent. The row keeps what was `written` until it is edited."""
    figure, sign, value = re.split("([<>=])=?", " ".join(written.split()), maxsplit=1)
    row = figure_row(figure.strip()) | {"sign": sign, "value": value.strip(), "unit": ""}
    if limit.measure.is_share:
        percent = value.partition("%")[0].strip() if "%" in value else exact(100 * limit.bound)
        row |= {"value": str.__str__(percent), "unit": "%"}
    return row | {"written": written}


def check_phrase(row: Row) -> str:
    value = row["value"].strip()
    unit = "" if "%" in value else row["unit"]
    return row.get("written") or f"{figure_phrase(row)} {row['sign']} {value}{unit}"


def _tables(document: Draft) -> Iterator[Draft]:
    """Every table that can hold words, settings, figures or checks."""
    yield document["predict"]
    if document["predict"].get("sketch"):
        yield document["predict"]["sketch"]
    yield from (document[step] for step in STEPS)
    yield from document["explain"].get("runs", ())
    yield from document.get("claims", ())


def _drop_unread(document: Draft) -> None:
    """Format 1 took no notice of these, so they must not come to life in a later one."""
    document.pop("labels", None)
    document["predict"].pop("sketch", None)
    document["run"].pop("figures", None)
    document["explain"].pop("runs", None)
    for table in (document["explain"], document["challenge"]):
        table.pop("charts", None)
        table.pop("figures", None)
    for claim in document.get("claims", ()):
        claim.pop("step", None)
        claim.pop("choice", None)


def _make_translatable(document: Draft) -> None:
    def ours(text: str) -> str:
        return declared(" ".join(text.split()))

    for table in (document, *_tables(document)):
        table.update({key: ours(table[key]) for key in _WORDS & table.keys()})
    for table in document["labels"].values():
        table.update({name: ours(text) for name, text in table.items()})
    document["predict"]["choices"] = [*map(ours, document["predict"]["choices"])]


def stored(scenario: Scenario, settings: Mapping[str, Any]) -> dict[str, Any]:
    """Typed values, such as `40%`, as a file holds them."""
    pairs = ((scenario.model.setting(name), value) for name, value in settings.items())
    return {one.name: one.stored(one.check(value)) for one, value in pairs}


def draft_of(document: Mapping[str, Any], lesson: Lesson, *, bundled: bool = False) -> Draft:
    """`lesson` was read from `document`. A bundled one's words reach a teacher translated."""
    draft = deepcopy(dict(document))
    if lesson.format == 1:
        _drop_unread(draft)
    draft |= {"format": FORMAT, "minutes": lesson.minutes, "claims": draft.get("claims", [])}
    draft["labels"] = {"sliders": {}, "charts": {}} | draft.get("labels", {})
    predict = draft["predict"]
    predict |= {"choices": [*map(str, predict.get("choices", ()))], "answer": lesson.answer}
    if not lesson.sketch:
        predict.pop("sketch", None)
    draft["run"]["sliders"] = [one.name for one in lesson.sliders]
    draft["explain"].setdefault("runs", [])
    for step in STEPS:
        draft[step]["figures"] = [figure_row(one.name) for one in lesson.views[step].figures]
    claims = zip(
        (draft["challenge"], *draft["claims"]), (lesson.challenge, *lesson.claims), strict=True
    )
    for table, claim in claims:
        table["checks"] = [*map(check_row, table["checks"], claim.checks)]
    for table, key in settings_in(draft):
        table[key] = stored(lesson.scenario, table.get(key, {}))
    if bundled:
        _make_translatable(draft)
    wrapped: Draft = _walk(draft, _wrapped)
    return wrapped


def settings_in(draft: Draft) -> list[tuple[Draft, str]]:
    """Each table that changes settings, and the key that they are under."""
    sketch = draft["predict"].get("sketch")
    tables = [draft["scenario"], *([sketch] if sketch else ()), *draft["explain"]["runs"]]
    pairs = [(table, "settings") for table in (*tables, *draft["claims"])]
    return [*pairs, (draft["challenge"], "solution")]


def unwrapped(draft: Draft) -> Draft:
    """A copy with TOML's own values back in it."""
    copy: Draft = _walk(draft, _unwrapped)
    return copy


def file_text(draft: Draft, scenario: Scenario) -> str:
    """From an unwrapped draft whose fields are sound. `scenario` is the one that it starts from."""
    document = deepcopy(draft)
    for table, key in settings_in(document):
        table[key] = stored(scenario, table[key])
        if not table[key]:
            del table[key]
    for step in STEPS:
        document[step]["figures"] = [*map(figure_phrase, document[step]["figures"])]
    for table in (document["challenge"], *document["claims"]):
        table["checks"] = [*map(check_phrase, table["checks"])]
    if not document["predict"]["choices"]:
        del document["predict"]["choices"], document["predict"]["answer"]
    document["minutes"] = int(document["minutes"])
    if "known_until" in (sketch := document["predict"].get("sketch", {})):
        sketch["known_until"] = int(sketch["known_until"])
    labels = document["labels"]
    for kind in ("sliders", "charts"):
        labels[kind] = {name: text for name, text in labels[kind].items() if text.strip()}
    optional = [(labels, "sliders"), (labels, "charts"), (document, "labels"), (document, "claims")]
    optional += [(document["explain"], "runs"), *((document[step], "figures") for step in STEPS)]
    for table, key in optional:
        if not table[key]:
            del table[key]
    # Half of an emoji, as cutting a pasted text can leave, has no place in a file.
    return tomli_w.dumps(document).encode(errors="replace").decode()


def _walk(value: Any, convert: Callable[[Any], Any]) -> Any:
    """The page removes an entry by making it null."""
    if isinstance(value, list):
        return [_walk(one, convert) for one in value]
    if isinstance(value, dict) and _AS_TOML not in value:
        return {key: _walk(one, convert) for key, one in value.items() if one is not None}
    return convert(value)


def _wrapped(value: Any) -> Any:
    inexact = isinstance(value, int | float) and not (
        abs(value) < _LARGEST_EXACT and math.isfinite(value)
    )
    if inexact or isinstance(value, date | time | dict):
        return {_AS_TOML: tomli_w.dumps({"value": value})}
    return value


def _unwrapped(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    check_size(value[_AS_TOML])
    return tomllib.loads(value[_AS_TOML])["value"]
