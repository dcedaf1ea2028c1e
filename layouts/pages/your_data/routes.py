"""What Your data asks of the server. A file is read within its request, and not kept."""

import gc
import json

from flask import request

from layouts.pages.your_data import shown
from layouts.widgets import reports
from sim.data import example, understood
from sim.data.reader.reading import Answers, Reading, read
from sim.data.reader.size import MOST_BYTES
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import attached
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import damaged_request
from sim.text.messages import msg

_LARGE_BYTES = 1_000_000


def _answers() -> Answers:
    try:
        given = json.loads(request.form["answers"])
        lists = {
            name: {str(key): [*map(str, texts)] for key, texts in given.pop(name, {}).items()}
            for name in ("columns", "where")
        }
        return Answers(
            columns=lists["columns"],
            where=lists["where"],
            leave_out=[*map(str, given.pop("leave_out", ()))],
            units={str(role): str(unit) for role, unit in given.pop("units", {}).items()},
            trusts_zeros=False,
            **{key: str(value) for key, value in given.items() if value is not None},
        )
    except (AttributeError, TypeError, ValueError, RecursionError):
        raise damaged_request() from None


def read_data() -> object:
    request.max_content_length = MOST_BYTES + 1_000_000
    files = [(file.filename or "your file", file.read()) for file in request.files.getlist("files")]
    reply = _reply(read(files, _answers()))
    # Its tables and columns refer to each other, so their memory would wait for a full collection.
    if sum(len(content) for _, content in files) > _LARGE_BYTES:
        gc.collect()
    return reply


def _reply(reading: Reading) -> object:
    reply = shown.as_json(reading)
    if reading.question:
        return reply
    data = reading.settled()
    scenario = Scenario(attached(get_model(FITTED_MODEL), data.to_document()))
    return reply | {
        "units": {one.role: one.unit for one in data.series if one.role != "index"},
        "years": [data.years[0], data.years[-1]],
        "link": to_link(scenario),
        "report": reports.as_json(
            understood.report(data, []), msg("Your data: {name}.", name=data.name)
        ),
    }


def sample_data() -> object:
    return example.example() if request.form["name"] == "example" else example.TEMPLATE


ANSWERS = (read_data, sample_data)
