"""A yearly series that replaces the harvest."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Lookup, Value, whole_part
from sim.engine.settings.kinds import OURS
from sim.engine.settings.yearly import imposed_catch


def imposed_sector(first_year: int, last_year: int, unit: str) -> Sector:
    setting = imposed_catch(first_year, last_year, unit)
    sector = Sector(setting.group, OURS, aside=True)
    sector.add(setting)
    sector.variable("Catch imposed now", unit)(imposed)
    return sector


def imposed(imposed_catch: Lookup, year: Value, time_step: Value) -> Value:
    """This year's imposed catch, or -1 if there is none."""
    return imposed_catch(whole_part(year + time_step / 2))
