import csv
import json
import socket
import subprocess
import sys

import pytest

import sim
from layouts.server import serving
from sim.models import MODELS
from tools.browser import ROOT


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_every_model_is_listed_described_and_run(yellowtail, model):
    assert model in yellowtail("models")[1]
    described = yellowtail("models", model)[1]
    assert all(f"  {name} = " in described for name in MODELS[model].settings)
    assert MODELS[model].about.charts[0].series in yellowtail("run", model)[1]


def test_json_holds_the_whole_run(yellowtail):
    code, out, err = yellowtail("run rockfish-2007 --set bmsy=45% --format json")
    run, expected = json.loads(out), sim.run("rockfish-2007", bmsy=0.45)
    assert (code, err, run["model"]) == (0, "", "rockfish-2007")
    assert (run["settings"]["bmsy"], run["settings"]["quota"]) == (0.45, None)
    assert run["series"]["year"] == [1980 + step / 2 for step in range(141)]
    assert run["series"]["harvest"] == expected["harvest"][0].tolist()
    assert run["summary"]["total_revenue"] == run["series"]["total_revenue"][-1]


def test_set_beats_the_file_which_beats_the_preset(yellowtail, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('format = 1\nmodel = "rockfish-2007"\n[settings]\nquota = 3000\nmrt = 2')
    out = yellowtail("run --preset acting-late --set mrt=5 --format json --scenario", file)[1]
    settings = json.loads(out)["settings"]
    assert [settings[name] for name in ("policy_start", "quota", "mrt")] == [2027, 3000, 5]
    assert "is a scenario for rockfish-2007" in yellowtail("run rockfish-2003 --scenario", file)[2]


def test_the_flounders_tables(yellowtail):
    code, out, err = yellowtail("run flounder --set vessels=10 --table age --format csv")
    rows = list(csv.DictReader(out.splitlines()))
    assert (code, len(rows), round(float(rows[0]["Catch (t)"]))) == (0, 250, 812)
    assert err.startswith("In force: fish deaths as the program ran")
    assert len(json.loads(yellowtail("run flounder --table month --format json")[1])["rows"]) == 300
    assert "did you mean class" in yellowtail("run flounder --table classes")[2]
    assert "no XMILE form" in yellowtail("export flounder -o unwritten.xmile")[2]


def test_csv_has_a_row_for_each_step(yellowtail):
    out = yellowtail("run rockfish-2003 --set end_year=1981 --format csv")[1]
    rows = list(csv.DictReader(out.splitlines()))
    assert [row["year"] for row in rows] == ["1980.0", "1980.5", "1981.0"]
    assert float(rows[2]["harvest"]) == pytest.approx(7066.1, abs=0.05)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rnu", "did you mean run"),
        ("run", "Name a model"),
        ("models rockfsh-2007", "did you mean rockfish-2007"),
        ("run rockfish-2003 --preset no-fish", "did you mean no-fishing"),
        ("run rockfish-2003 --set bmsy", "NAME=VALUE"),
        ("run rockfish-2003 --set bmsy=nan", "from 0 to 1"),
        ("run rockfish-2003 --scenario missing.toml", "check the path"),
        ("run rockfish-2003 --format xml", "table"),
        ("serve --port 70000", "from 0 to 65535"),
        ("serve --port x", "--port"),
    ],
)
def test_bad_input_exits_2_with_one_line(yellowtail, line, message):
    code, out, err = yellowtail(line)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_port_in_use_is_named(yellowtail):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, err = yellowtail("serve --no-browser --port", taken.getsockname()[1])
    assert code == 2
    assert "try another --port" in err


@pytest.mark.parametrize(
    ("line", "host", "opens"),
    [
        ("", "127.0.0.1", True),
        ("--no-browser", "127.0.0.1", False),
        ("serve --share", "0.0.0.0", True),
    ],
)
def test_it_stays_on_this_computer_unless_asked(yellowtail, monkeypatch, line, host, opens):
    calls = []
    monkeypatch.setattr(serving, "serve", lambda _, *where, **how: calls.append((where, how)))
    yellowtail(line)
    assert calls == [((host, None), {"open_browser": opens})]


def test_export_writes_xmile_or_says_why_not(yellowtail, tmp_path):
    file = tmp_path / "model.xmile"
    assert yellowtail("export dudley --set mandate=0,6 -o", file) == (0, "", "")
    assert "<eqn>0.6</eqn>" in file.read_text(encoding="utf-8")
    code, _, err = yellowtail("export dudley -o", tmp_path / "missing" / "model.xmile")
    assert code == 2
    assert "choose another place" in err


@pytest.mark.parametrize(
    "line", ["models", "models dudley", "run dudley", "run dudley --format json"]
)
def test_the_reconstruction_is_labelled(yellowtail, line):
    assert "figures will differ from the published ones" in yellowtail(line)[1]


def test_a_command_loads_only_the_slow_packages_that_it_needs():
    program = "import cli, sys; cli.main(['models']); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, encoding="utf-8", check=True
    )
    loaded = set(done.stdout.split())
    assert "layouts.commands.models" in loaded
    assert not loaded & {"dash", "flask", "jinja2", "sqlalchemy", "pandas", "numba"}
