"""Every preset runs, and what it tells people to look for is there."""

import re
from dataclasses import replace

import numpy as np
import pytest

from sim.models import MODELS
from sim.scenarios import presets
from sim.scenarios.files import from_path, to_toml
from sim.scenarios.links import from_link, to_link
from sim.text import languages
from sim.text.messages import sentences
from sim.text.translation import translated
from tests.translated_text import english_left


def run(model, name, **changes):
    preset = presets.get_preset(MODELS[model], name)
    return preset.model.run({**preset.settings, **changes})


@pytest.mark.parametrize("path", sorted(presets.FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_a_preset_runs_and_has_two_sentences(path):
    preset = from_path(path)
    assert presets.get_preset(preset.model, path.stem) == preset
    assert preset.title
    assert len(re.findall(r"[.?](?: |$)", preset.description)) == 2
    assert np.isfinite(preset.run()["harvest"]).all()


def test_a_damaged_preset_is_left_out_with_a_warning(tmp_path, monkeypatch, caplog):
    (tmp_path / "mine.toml").write_text('format = 1\nmodel = "rockfish-2003"')
    (tmp_path / "slip.toml").write_text("format = 1")
    monkeypatch.setattr(presets, "FOLDER", tmp_path)
    assert list(presets.presets_of(MODELS["rockfish-2003"])) == ["mine"]
    assert "slip.toml" in caplog.text


def test_no_fishing_and_no_management():
    status = run("rockfish-2003", "no-fishing")["stock_status"][0]
    assert status[-1] > max(1, 3 * status[0])
    collapse = run("rockfish-2003", "no-management")
    assert collapse["harvest"][0, 0] > 15_000
    assert collapse["stock_status"][0, -1] < 0.01


def test_high_targets_leave_more_fish_and_a_jumpier_limit():
    result = run("rockfish-2003", "biomass-target", bmsy=[0.3, 0.4, 0.45, 0.5])
    late = result.years > 2020
    assert (np.ptp(result["abc"][:, late], axis=1) > 1000).tolist() == [False, False, True, True]
    assert (np.diff(result["spawning_biomass"].mean(axis=1)) > 0).all()


def test_a_slow_buyback_earns_more_and_leaves_less():
    result = run("rockfish-2003", "response-time", mrt=[1, 7])
    fast, slow = result.summary["total_revenue"]
    assert fast < slow < 1.1 * fast
    fast, slow = result["spawning_biomass"][:, result.years < 2000].mean(axis=1)
    assert slow < fast


def test_acting_early_beats_acting_late():
    early, late = run("rockfish-2007", "acting-early"), run("rockfish-2007", "acting-late")
    base = run("rockfish-2007", "base")
    final = [result["spawning_biomass"][0, -1] for result in (base, late, early)]
    assert final == sorted(final)
    after = base.years > 1990
    assert early["vessels"][0, after].max() < 0.75 * base["vessels"][0, after].max()


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_preset_is_shown_translated_and_travels_in_english(pseudo_locale, model):
    for preset in presets.presets_of(model).values():
        opened = from_link(to_link(preset))
        stored = (to_link(preset), to_toml(opened), preset.to_document())
        with languages.using(pseudo_locale):
            assert translated((to_link(opened), to_toml(opened), opened.to_document())) == stored
        assert not english_left(sentences(opened.title, opened.description))


def test_a_users_title_is_never_translated(pseudo_locale):
    preset = presets.get_preset(MODELS["rockfish-2007"], "acting-early")
    mine = from_link(to_link(replace(preset, description="Mine.")))
    with languages.using(pseudo_locale):
        assert translated(mine.title) == preset.title != translated(preset.title)
