"""The mixed fishery as a plain loop over years, which shares no equation with the model."""

from collections import defaultdict

from sim.data import hindsight

BASELINE = {
    "mrt": 4, "bmsy": 0.4, "trip_limit_effectiveness": 0.73, "abc_interval": 3, "quota": None,
    "effort": 1, "rebuilding_strictness": 0.92, "avoidance": 0.78, "closed_area": 0.81,
}  # fmt: skip
LEVERS = tuple(BASELINE)
ALL, WEAK = ("yellowtail", "widow", "canary"), ("widow", "canary")


def plain_loop(settings):
    def each(part):
        return {x: settings[f"{x}_{part}"] for x in ALL}

    def known(x, table, year, until):
        figures = getattr(hindsight, f"{x.upper()}_{table}", {})
        return figures.get(year, 1) if year <= settings[until] else 1

    turnover, maturation, h = each("turnover"), each("maturation"), settings["steepness"]
    virgin = {x: each("unfished")[x] / (1 + maturation[x] * turnover[x]) for x in ALL}
    assessed = dict(zip(ALL, (0.44, 1.01, 0.43), strict=True))
    adults = {x: virgin[x] * assessed[x] for x in ALL}
    shares = zip(ALL, (0.82, 0.83, 0.9), strict=True)
    young = {x: virgin[x] * turnover[x] * maturation[x] * share for x, share in shares}
    limit, plan = dict.fromkeys(ALL, 0), dict.fromkeys(WEAK, False)
    vessels, efficiency, total, last_assessed, out = 300, 1, 0, None, defaultdict(list)

    for year in range(1980, settings["end_year"] + 1):
        s = settings if year >= settings["policy_start"] else settings | BASELINE
        law = year >= s["law_year"]
        status = {x: adults[x] / virgin[x] for x in ALL}
        plan = {x: law and assessed[x] < s["bmsy"] * (1 if plan[x] else 0.625) for x in WEAK}
        for x in ALL:
            share = min(1, assessed[x] / s["bmsy"]) if law else 0.65 / 0.35
            share = 1 - s["rebuilding_strictness"] if plan.get(x) else share
            lowest = (1 - s["deepest_cut"]) * limit[x] if x in WEAK else 0
            limit[x] = max(turnover[x] * assessed[x] * virgin[x] * share, lowest)
        if s["quota"] is not None and (s["quota_mode"] == "fixed" or s["quota"] < limit[ALL[0]]):
            limit["yellowtail"] = s["quota"]

        gear, closed = s["avoidance"] * law, s["closed_area"] * any(plan.values())
        exposure = {
            "yellowtail": (1 - s["gear_cost"] * gear) * (1 - s["closure_cost"] * closed),
            "widow": 1 - closed,
            "canary": (1 - gear) * (1 - closed),
        }
        power = efficiency * vessels / 300
        potential = {x: each("catchability")[x] * exposure[x] * power * adults[x] for x in ALL}
        binds = {"yellowtail": year >= s["limits_year"], "widow": law, "canary": law}
        pressures = [1, *(binds[x] * potential[x] / max(limit[x], 0.001) for x in ALL)]
        season = 1 / (1 + s["trip_limit_effectiveness"] * (max(pressures) - 1))
        catch = {
            x: min(s["effort"] * season * potential[x], (1 - turnover[x]) * adults[x]) for x in ALL
        }
        revenue = sum(each("price")[x] * catch[x] for x in ALL)

        row = {
            "harvest": catch["yellowtail"], "abc": limit["yellowtail"],
            "uncaught": max(0, limit["yellowtail"] - catch["yellowtail"]),
            "biomass": young["yellowtail"] + adults["yellowtail"],
            "stock_status": status["yellowtail"], "cpue": potential["yellowtail"] / vessels,
            "season": season, "closed": closed, "choke": pressures.index(max(pressures)),
            "vessels": vessels, "revenue": revenue, "total_revenue": total,
            "jobs": s["crew"] * vessels + sum(catch.values()) / s["tonnes_per_shore_job"],
        }  # fmt: skip
        own = {
            "catch": catch, "limit": limit, "status": status, "assessed": assessed,
            "rebuilding": plan,
        }  # fmt: skip
        row |= {f"{x}_{part}": values[x] for part, values in own.items() for x in WEAK}
        for name, value in row.items():
            out[name].append(float(value))

        if last_assessed is None or year - last_assessed >= s["abc_interval"]:
            last_assessed = year
            assessed = {x: known(x, "BELIEFS", year, "beliefs_until") * status[x] for x in ALL}
        for x in ALL:
            breeding = 4 * h * status[x] / (1 - h + (5 * h - 1) * status[x])
            year_class = known(x, "YEAR_CLASSES", year, "year_classes_until")
            maturing = young[x] / maturation[x]
            young[x] += year_class * breeding * turnover[x] * virgin[x] - maturing
            adults[x] += maturing - turnover[x] * adults[x] - catch[x]
        vessels += (s["core_fleet"] + revenue / s["revenue_needed"] - vessels) / s["mrt"]
        efficiency += (s["efficiency_ceiling"] - efficiency) / s["learning_time"]
        total += revenue
    return out
