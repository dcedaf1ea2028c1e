import copy

import numpy as np
import pytest

import sim
from sim.engine.declare import Sector
from sim.engine.outcomes import Outcome, final
from sim.engine.settings.kinds import Number, clock_settings
from sim.models import STOCK_FLOW
from sim.spec.about import About
from sim.spec.display import Chart
from sim.spec.stockflow import StockFlowModel
from tests.guide import bay
from tests.translated_text import english_left, refusal_of


def build(sector, id="tank", **more):
    about = About(
        id=id, title="", question="", citation="", family="", start_year=0,
        levers=(), charts=(Chart("water", "Water", "l", ""),),
        outcomes=(Outcome("left", "Left", "l", "water", final, None, ""),),
    )  # fmt: skip
    return StockFlowModel(about, [sector], clock_settings(0, 10, 100, 0.25), **more)


def tank():
    sector = Sector("Tank", "Test")
    sector.add(Number("rate", "Rate", 0.2, unit="", slider=None, valid=(0, 9), help=""))

    @sector.flow("Leak", "l")
    def leak(water, rate):
        return water * rate

    @sector.stock("Water", "l", outflows=("leak",))
    def water():
        return 100

    return sector


def test_decay_follows_the_closed_form_of_eulers_method():
    rates = np.array([0, 0.2, 1])
    result = build(tank()).run({"rate": rates})
    assert result["water"] == pytest.approx(100 * (1 - 0.25 * rates[:, None]) ** np.arange(41))


def test_models_with_the_same_equations_share_a_kernel():
    one, other = (build(tank(), id, compiled=True) for id in ("tank", "cistern"))
    assert one.kernel._files.path == other.kernel._files.path


@pytest.mark.parametrize(
    "settings",
    [
        {"effort": []},
        {"effort": np.zeros((2, 2))},
        {"effort": [1, 2], "quota": [1, 2, 3]},
        {"effort": range(10**8)},
        {"effort": range(10**6)},
        {"end_year": 2000, "time_step": 1 / 256},
    ],
)
def test_a_refused_batch_can_be_translated(pseudo_locale, settings):
    assert english_left(refusal_of(sim.run, "schaefer", **settings)) <= {"effort", "quota"}


def test_a_stock_stops_at_its_floor():
    assert build(tank()).run({"rate": 9})["water"][0, :3].tolist() == [100, 0, 0]


def test_a_loop_with_no_stock_is_named():
    sector = tank()

    @sector.variable("Hen", "")
    def hen(egg):
        return egg

    @sector.variable("Egg", "")
    def egg(hen):
        return hen

    with pytest.raises(ValueError, match=r"no stock in it: .*hen"):
        build(sector)


def test_an_undeclared_input_is_named():
    sector = tank()

    @sector.variable("Depth", "")
    def depth(watter):
        return watter

    with pytest.raises(ValueError, match="depth uses watter"):
        build(sector)


def other_levers(model):
    """Each main slider at an end that is not its default. The clock stays as it is."""
    levers = (model.settings[name] for name in model.about.levers)
    return {
        one.name: next(end for end in one.slider[:2] if end != one.default)
        for one in levers
        if isinstance(one, Number) and one.slider and one.per_run and one.name != "policy_start"
    }


@pytest.mark.slow
@pytest.mark.parametrize("model", [*STOCK_FLOW.values(), bay().MODEL], ids=lambda model: model.id)
def test_a_state_can_be_kept_branched_and_continued(model):
    inputs, other = model.prepare({}), model.prepare(other_levers(model))
    state = model.start(inputs)
    for _ in range(20):
        _, state = model.step(state, inputs)
    branch = copy.deepcopy(state)
    for _ in range(20):
        _, branch = model.step(branch, other)
    for _ in range(20):
        values, state = model.step(state, inputs)
    whole = model.run({})
    for name in (outcome.series for outcome in model.about.outcomes):
        assert values[name] == pytest.approx(whole[name][0, 39], rel=1e-9)
    assert branch.stocks != state.stocks


def test_a_step_that_is_too_long_is_refined_and_says_so():
    quick = sim.run("schaefer-managed", perception_time=0.1, implementation_time=0.1)
    assert quick.settings["time_step"] == quick.years[1] == 1 / 32
    assert "1/32" in quick.notes[0]
    assert sim.run("schaefer-managed", perception_time=0.125).notes == []


def test_luck_belongs_to_the_seed_and_not_to_the_policy():
    run = sim.run("dudley", noise_sd=0.5, seed=[7, 7, 8], mandate=[0, 1, 0])
    short = sim.run("dudley", noise_sd=0.5, seed=7, end_year=10)
    assert np.array_equal(run["pink_noise"][0], run["pink_noise"][1])
    assert not np.array_equal(run["pink_noise"][0], run["pink_noise"][2])
    assert np.array_equal(short["biomass"][0], run["biomass"][0, :161])
    # A saved scenario must meet the same luck in every release.
    assert short["luck"][0, :2].tolist() == [0.330523, -0.416916]


def test_a_batch_equals_its_runs_made_alone():
    quotas, starts = [None, 0, 4000], [1980, 1990, 2020]
    batch = sim.run("rockfish-2007", quota=quotas, policy_start=starts, bmsy=[0.3])
    for run, (quota, start) in enumerate(zip(quotas, starts, strict=True)):
        alone = sim.run("rockfish-2007", quota=quota, policy_start=start, bmsy=0.3)
        for name in alone:
            assert batch[name][run] == pytest.approx(alone[name][0], rel=1e-9, abs=1e-6)


def test_a_run_leaves_no_trace_in_the_next():
    first = sim.run("rockfish-2003")["harvest"]
    efforts = np.array([0.0, 1.5])
    changed = sim.run("rockfish-2003", effort=efforts, el_nino_curve="1980:0.2; 2000:0.2")
    efforts[0] = 1
    assert changed.settings["effort"][0] == 0
    assert np.array_equal(sim.run("rockfish-2003")["harvest"], first)
