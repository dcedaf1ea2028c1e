"""The methods of `yellowtail fit schaefer --data`, and of `sim.fit`, as users call them."""

import io
import json
import zipfile

import pypdf
import pytest

import sim
from layouts.jobs import requests
from layouts.render import briefing
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.data.example import example
from sim.scenarios.files import from_path
from sim.stats.cautions import CATCH_ALONE
from tests.sim.briefing.test_additions import request, with_added


@pytest.fixture(scope="module")
def made_up(tmp_path_factory):
    file = tmp_path_factory.mktemp("data") / "made-up.csv"
    file.write_text(example())
    return file


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--method jabba", "must be state-space, catch-only or least-squares"),
        ("--shape fox", "Least squares takes no shape"),
        ("--prior r=0.2:0.8 --resilience low", "Least squares takes no prior or resilience"),
        ("--method state-space --start unfished", "takes no start"),
        ("--method state-space --vary growth_rate=0.1:0.3", "takes no vary"),
        ("--method catch-only --resilience low --set growth_rate=0.3", "takes no growth_rate"),
        ("--method state-space --years 1990-2000", "years"),
        ("--method catch-only", "give its resilience"),
        ("--method state-space --prior r=0.8:0.2", "put the lower end first"),
        ("--method state-space --prior k=1:2", "no stock that could supply"),
        ("--index none --effort none", "--method catch-only"),
        ("--price dear --currency EUR", "'dear'"),
    ],
)
def test_what_does_not_apply_is_refused(yellowtail, made_up, flags, words):
    code, printed, error = yellowtail(f"fit schaefer {flags} --data", made_up)
    assert code and not printed and words in error


def test_a_calibration_takes_none_of_these_options(yellowtail, made_up):
    assert "takes method" in yellowtail("fit schaefer --method state-space")[2]
    assert "takes price" in yellowtail("fit rockfish-2007 --price 3 --data", made_up)[2]
    with pytest.raises(sim.InputError, match="to your own data takes shape"):
        sim.fit("rockfish-2007", shape="fox")


@pytest.mark.parametrize("option", [{"prior": 3}, {"shape": [1, 2]}, {"resilience": {}}])
def test_a_value_of_the_wrong_kind_is_named(made_up, option):
    with pytest.raises(sim.InputError, match=next(iter(option))):
        sim.fit("schaefer", data=made_up, method="state-space", **option)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["state-space", "catch-only"])
def test_the_command_and_python_agree(yellowtail, made_up, tmp_path, method):
    flags = f"--method {method} --shape fox --resilience medium --prior stock_first=0.75:1 --seed 3"
    money = "--price 900 --currency EUR --boats 40 --cost 50000"
    saved, shares = tmp_path / "mine.toml", []
    printed = yellowtail(f"fit schaefer {flags} {money} --format json --data", made_up, "-o", saved)
    found = sim.fit(
        "schaefer", data=made_up, method=method, shape=1, resilience="medium", seed=3,
        prior={"stock_first": (0.75, 1)}, price=900, currency="EUR", boats=40, cost=50_000,
        progress=shares.append,
    )  # fmt: skip
    assert json.loads(printed[1]) == dict(found)
    assert from_path(saved) == found.best and found.best.model.about.roles.revenue
    assert shares == sorted(shares) and shares[0] < 0.3 and shares[-1] == pytest.approx(1)
    assert found.keys() >= sim.fit("schaefer", data=made_up).keys()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("south_atlantic_albacore.csv --method state-space", (18.5, 0.679, 2.08)),
        (
            "assessment_turbot.csv --method catch-only --prior r=0.328:0.745 --prior "
            "stock_first=0.5:0.6 --prior stock_2010=0.14:0.476 --prior stock_last=0.168:0.536",
            (4378, 0.810, 0.995),
        ),
    ],
)
def test_published_assessments_by_their_command_lines(yellowtail, source_data, line, expected):
    file, flags = line.split(" ", 1)
    printed = yellowtail(f"fit schaefer {flags} --format json --data", source_data / "data" / file)
    estimates = json.loads(printed[1])["estimates"]
    medians = [estimates[name]["median"] for name in ("msy", "b_over_bmsy", "f_over_fmsy")]
    assert medians == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("method", ["least-squares", "state-space", "catch-only"])
def test_no_fit_is_run_inside_a_request(method):
    options = {"method": method} | ({} if method == "least-squares" else {"resilience": "low"})
    assert not requests.read(json.dumps(request("surplus", **options))).is_quick


@pytest.mark.slow
def test_an_assessment_is_printed_in_a_briefing():
    added = request("surplus", method="catch-only", resilience="medium", prior=["catch=1:1"])
    contents = paper.plan(with_added(added)).do(unwatched).edited
    word = zipfile.ZipFile(io.BytesIO(briefing.to_docx(contents))).read("word/document.xml")
    pages = pypdf.PdfReader(io.BytesIO(briefing.to_pdf(contents))).pages
    for text in (word.decode(), " ".join(" ".join(one.extract_text() for one in pages).split())):
        assert all(one in text for one in (CATCH_ALONE, "Kobe plot", "Your choice", "Split R-hat"))
