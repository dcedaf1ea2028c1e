"""A slider's whole sweep, run and packed for the browser: the compiled path against numpy.

python -m benchmarks.sweep
"""

import os
import statistics
import timeit

from layouts.explore.panels import CHARTS_SHOWN
from layouts.explore.sweep import packed_sweep
from sim.engine.settings import Number
from sim.engine.stockflow import StockFlowModel
from sim.models import STOCK_FLOW
from sim.scenarios.scenario import Scenario


def median_ms(model: StockFlowModel, name: str, repeats: int) -> float:
    series = [
        *{one for chart in model.about.charts[:CHARTS_SHOWN] for one in chart.needs} - {"year"}
    ]
    times = timeit.repeat(
        lambda: packed_sweep(Scenario(model), name, series), number=1, repeat=repeats
    )
    return 1000 * statistics.median(times)


def main() -> None:
    print("Each model's slowest slider (target: under 100 ms)")
    print(f"{'model':18}{'slider':22}{'stops':>6}{'compiled':>11}{'numpy':>11}{'ratio':>8}")
    for model in STOCK_FLOW.values():
        if model.kernel is None:
            continue
        os.environ.pop("YELLOWTAIL_COMPILE", None)
        model.kernel.load()
        sliders = {n: s for n, s in model.settings.items() if isinstance(s, Number) and s.slider}
        compiled, name = max((median_ms(model, name, 5), name) for name in sliders)
        os.environ["YELLOWTAIL_COMPILE"] = "off"
        plain, stops = median_ms(model, name, 3), len(sliders[name].positions())
        times = f"{compiled:8.0f} ms{plain:8.0f} ms{compiled / plain:8.2f}"
        print(f"{model.id:18}{name:22}{stops:6}{times}")


if __name__ == "__main__":
    main()
