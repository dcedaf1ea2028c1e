import numpy as np
import pytest

from sim.engine.clock import Clock
from tests.definitions import CLOCKS


@pytest.mark.parametrize(("span", "times"), CLOCKS.values(), ids=CLOCKS)
def test_it_ends_at_the_last_time_that_is_not_after_its_stop(span, times):
    clock = Clock(*span)
    assert clock.times() == pytest.approx(times)
    assert clock.last == pytest.approx(times[-1])
    assert clock.times().tolist() == [clock.time(index) for index in range(clock.steps)]


@pytest.mark.parametrize(("step", "count"), [(0.1, 10), (0.3333333, 3), (0.3333333 / 32, 96)])
def test_a_step_that_divides_the_year_lands_exactly_on_each(step, count):
    assert np.array_equal(Clock(1980, 2200, step).times()[::count], np.arange(1980, 2201))


@pytest.mark.parametrize("span", [(0, 1, 0), (0, 1, -1), (1, 0, 1), (0, np.inf, 1), (np.nan, 1, 1)])
def test_one_that_would_never_end_is_refused(span):
    with pytest.raises(ValueError, match="must"):
        Clock(*span)
