"""What programs may rely on. Names are only ever added to these lists."""

import json

import numpy as np
import pytest

import sim
from sim.models import MODELS
from tests.stored import SAMPLES
from tools.write_docs import DOCS, pages

NAMES = json.loads((SAMPLES / "public-names.json").read_text())


def test_the_documented_example():
    result = sim.run("rockfish-2003", bmsy=np.linspace(0.3, 0.5, 5), end_year=2002)
    assert result["harvest"].shape == result["year"].shape == (5, 45)
    assert result.summary["total_revenue"].tolist() == result["total_revenue"][:, -1].tolist()
    frame = result.to_frame()
    assert list(frame.columns[:3]) == ["run", "year", "bmsy"]
    row = frame.query("run == 4 and year == 1990").iloc[0]
    assert (row["bmsy"], row["harvest"]) == (0.5, result["harvest"][4, 20])


def test_only_the_series_asked_for_are_kept():
    result = sim.run("rockfish-2007", series=["harvest"])
    assert (list(result), list(result.summary)) == (["year", "harvest"], ["mean_harvest"])
    with pytest.raises(KeyError, match="did you mean harvest"):
        result["harvets"]


@pytest.mark.parametrize("model_id", sorted(MODELS.keys() | NAMES.keys()))
def test_released_names_remain(model_id):
    result = sim.run(model_id)
    assert set(NAMES[model_id]["settings"]) <= set(result.settings)
    assert set(NAMES[model_id]["series"]) <= set(result)
    assert set(NAMES[model_id]["summary"]) <= set(result.summary)


def test_written_docs_are_current():
    for name, text in pages().items():
        assert (DOCS / name).read_text(encoding="utf-8") == text, "run python -m tools.write_docs"
