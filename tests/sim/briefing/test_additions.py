"""Results from Analyse and Your data in a briefing's annex."""

import json
from dataclasses import replace

import pytest

from sim.analysis.catalogue import ANALYSES
from sim.analysis.work import Planned, together, unwatched
from sim.briefing import additions, edits, paper
from sim.briefing.choices import MOST_ADDITIONS
from sim.briefing.contents import Picture, Section
from sim.briefing.draft import Draft
from sim.data import example
from sim.data.reader.reading import Answers, read
from sim.models import FITTED_MODEL, MODELS
from sim.models.custom.attach import attached
from sim.report import stored
from sim.report.parts import Paragraph, Table
from sim.scenarios.comparison import Comparison
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import sentences_in

CAPPED = "model=rockfish-2007&quota=3000&title=The+cap&format=1"
SMALL = {
    "sobol": {"samples": "256"},
    "search": {"tries": "50", "futures": "20"},
    "compare": {"futures": "50"},
}


def request(name, **options):
    links = [CAPPED, "model=rockfish-2007&format=1"] if name == "compare" else [CAPPED]
    if name == "surplus":
        data = read([("Bay cod.csv", example.example().encode())], Answers()).settled()
        links = [to_link(Scenario(attached(MODELS[FITTED_MODEL], data.to_document())))]
    return {"analysis": name, "links": links, "options": SMALL.get(name, {}) | options}


def with_added(*requests):
    compared = Comparison((Scenario(MODELS["schaefer"]),), {"futures": "100"})
    return Draft(compared).worded({"additions": list(requests)})


def sections_of(*requests):
    return additions.planned(with_added(*requests)).do(unwatched)


@pytest.mark.slow
@pytest.mark.parametrize("name", ANALYSES)
def test_every_analysis_says_in_the_annex_what_it_says_on_its_page(name):
    asked = request(name)
    sections = sections_of(asked)
    found = ANALYSES[name].plan([*map(from_link, asked["links"])], asked["options"]).do(unwatched)
    said = list(edits.sentences_of(sections))
    on_its_page = [
        one
        for part in found.report
        if isinstance(part, Paragraph)
        for one in sentences_in(part.text)
    ]
    assert [one.text for one in said[-len(on_its_page) :]] == on_its_page
    assert len({one.key for one in said}) == len(said)
    assert {one.place for one in sections} == {"annex"}

    subject = " ".join(one.text for one in sections[0].blocks[0].sentences)
    expected = ["Bay cod"] if name == "surplus" else ["“The cap”", "3,000 t", "Rockfish 2007"]
    assert all(one in subject for one in expected)

    printed = [one for one in sections[0].blocks if isinstance(one, Table)]
    for table in (one for one in found.tables.values() if not one.folded):
        assert table.rows in [one.rows for one in printed]
    pictures = [one for one in sections[0].blocks if isinstance(one, Picture)]
    assert pictures[0].shown
    assert all(one.figure.title in one.description for one in pictures)

    for section in sections:
        text = json.dumps(stored.to_json(section), allow_nan=False)
        assert "Click" not in text
        assert "model=" not in text
        assert json.dumps(stored.to_json(stored.from_json(Section, json.loads(text)))) == text


def test_a_sentence_keeps_its_key_when_another_result_goes():
    def keys(*requests):
        return [one.key for one in edits.sentences_of(sections_of(*requests)[-1:])]

    assert keys(request("tornado"), request("heat")) == keys(request("heat"))
    assert not {*keys(request("heat"))} & {*keys(request("heat", seed="2"))}


@pytest.mark.slow
def test_they_run_with_the_paper_and_reach_its_workbook():
    draft, shares = with_added(request("tornado"), request("hindcast")), []
    plan = paper.plan(draft)
    assert plan.runs == paper.plan(with_added()).runs + additions.planned(draft).runs
    made = plan.do(shares.append)
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1
    assert [one.heading for one in made.edited.sections[-2:]] == [
        "Added result 1: What matters",
        "Added result 2: Forecast",
    ]
    assert made.workbook["Added table 2"].title.startswith("Mean absolute error")
    without = edits.apply(made.contents, replace(draft, annex=False))
    assert not any(one.key.startswith("added.") for one in without.sections)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"analysis": "tarot"}, "no method called 'tarot'"),
        ({"links": ["model=rockfish-2007"]}, "cut short"),
        ({"options": {"outcome": "joy"}}, "joy"),
        ({"options": {"colour": "red"}}, "no tornado option called 'colour'"),
    ],
)
def test_one_that_cannot_run_is_named_before_anything_runs(change, cause):
    draft = with_added(request("heat"), request("tornado") | change)
    with pytest.raises(InputError, match=f"Cannot run added result 2: .*{cause}"):
        paper.plan(draft)


def test_their_number_is_limited_and_a_repeat_counts_once():
    many = [request("heat", seed=str(seed)) for seed in range(MOST_ADDITIONS + 1)]
    assert len(with_added(*many[:-1], many[0]).additions) == MOST_ADDITIONS
    with pytest.raises(InputError, match="can have 6 added results; remove one"):
        with_added(*many)


def test_work_that_fits_alone_may_be_too_much_together():
    half = Planned(600_000, 10, lambda progress: progress(0.5))
    with pytest.raises(InputError, match="1,200,000 runs, which is too many; leave one result out"):
        together([half, half])
    shares = []
    together([replace(half, runs=100), replace(half, runs=300)]).do(shares.append)
    assert shares == [0.125, 0.625]
