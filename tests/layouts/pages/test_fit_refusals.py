"""Your data refuses and warns in the page's words, and the command line in its own."""

import json
import re
from pathlib import Path

import pytest
from flask import Flask

from layouts.jobs import requests
from layouts.pages.your_data.fit_routes import fit_form
from sim.analysis.work import unwatched
from sim.data.example import example
from sim.data.reader.reading import Answers, read
from sim.models import FITTED_MODEL, MODELS
from sim.models.custom.attach import attached
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.stats.cautions import CATCH_ALONE
from sim.text.errors import InputError
from sim.text.flags import for_a_page

CASES = Path(__file__).parents[2] / "sim/stats/cases"
FLAGS = re.compile(r"--[a-z]|stock_|_sd|\d:\d|LOW|very-low|for (k|r|msy)\b")


def link_to(text):
    data = read([("cod.csv", text.encode())], Answers()).settled()
    return to_link(Scenario(attached(MODELS[FITTED_MODEL], data.to_document())))


def asked(text, **options):
    request = {"analysis": "surplus", "links": [link_to(text)], "options": options}
    return requests.read(json.dumps(request))


@pytest.mark.parametrize(
    "prior",
    ["", "stock_first=40:80", "k=1:2", "k=1e15:1e16", "msy=5:", "r=0.3:0.3", "r=9:10", "r=2:1",
     "stock_1066=0.2:0.6", "stock_=0.2:0.6", "stock_last=0.99:1", "process_sd=2:3", "k=1:2 msy=1:2",
     "stock_2000=0.001:0.002"],
)  # fmt: skip
def test_a_refused_prior(prior):
    resilience = {"resilience": "low"} if prior else {}
    with pytest.raises(InputError) as refusal:
        asked(example(), method="catch-only", prior=prior.split(), **resilience)
    assert FLAGS.search(str(refusal.value))
    assert not FLAGS.search(for_a_page(str(refusal.value)))


@pytest.mark.slow
@pytest.mark.parametrize("case", ["fit_already_fished.csv", "fit_index_before_catch.csv"])
def test_a_doubtful_start(case):
    shown = asked((CASES / case).read_text()).plan.do(unwatched)
    assert "Is to be estimated" in shown and "--start" not in shown


def test_too_few_years_are_refused_before_the_questions():
    def form(heading, rows):
        text = "\n".join([heading, *(f"{2020 + at},{row}" for at, row in enumerate(rows))])
        with Flask(__name__).test_request_context(method="POST", data={"link": link_to(text)}):
            return fit_form()

    with pytest.raises(InputError, match="too few years to fit: the catch has 4 years"):
        form("Year,Catch (t)", [40, 52, 49, 53])
    rows = ["40,2.1", "52,1.9", "49,1.7", "53,1.8"]
    assert form("Year,Catch (t),CPUE", rows)["method"] == "least-squares"
    with pytest.raises(InputError, match="too few years"):
        form("Year,Catch (t),CPUE", rows[:3])


@pytest.mark.slow
def test_one_table_as_json_keeps_the_catch_only_warning(yellowtail, tmp_path):
    (tmp_path / "cod.csv").write_text(example())
    flags = "--method catch-only --resilience medium --format json --table priors"
    _, printed, error = yellowtail(f"fit schaefer {flags} --data", tmp_path / "cod.csv")
    assert json.loads(printed) and CATCH_ALONE in error
