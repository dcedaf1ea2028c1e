"""The job that makes an assessment's draws again, when a fishery is opened without them."""

import json
from typing import Any

from sim.analysis.work import Planned, Progress
from sim.data import dataset
from sim.models.custom.draw_cache import DrawsMissingError, draws_for, key_of
from sim.stats.assessment import choices
from store import jobs

NAME = "draws"


def submit(missing: DrawsMissingError) -> str:
    """A roomful of phones that all miss the same draws share one job."""
    asked = {"data": missing.data.to_document(), "choices": missing.choices.to_document()}
    return jobs.submit(
        json.dumps({"analysis": NAME, **asked}), key_of(missing.data, missing.choices)
    )


def plan(data: Any, chosen: Any) -> Planned[str]:
    own, checked = dataset.from_document(data), choices.from_document(chosen)

    def do(progress: Progress) -> str:
        draws_for(own, checked, progress)
        return "[]"

    return Planned(1, len(own.years), do)
