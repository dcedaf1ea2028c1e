"""The main feedback loops of the mixed fishery."""

from sim.spec.display import Loop


def _assessed(name: str) -> tuple[str, ...]:
    return tuple(f"{name}_{part}" for part in ("adults", "status", "reassessment", "assessed"))


_EARNING = ("yellowtail_catch", "harvest", "revenue", "net_entry", "vessels", "power")

# fmt: off
LOOPS = (
    Loop("Fish make fish", "reinforcing",
         "More adults breed more young, which grow into more adults. Each species has this loop.",
         ("yellowtail_adults", "yellowtail_status", "yellowtail_breeding", "yellowtail_recruits",
          "yellowtail_young", "yellowtail_maturing")),
    Loop("Harder to find", "balancing",
         "As fish get scarce the same fleet catches less, which slows their decline.",
         ("yellowtail_adults", "yellowtail_potential", "yellowtail_catch")),
    Loop("The harvest rule", "balancing",
         "A smaller stock gets a lower limit at its next assessment, which lets it recover.",
         (*_assessed("yellowtail"), "yellowtail_normal", "rule_abc", "abc", "yellowtail_pressure",
          "pressure", "season", "yellowtail_catch")),
    Loop("The choke", "balancing",
         "Fewer canary mean a lower canary limit, which shortens the season for all three "
         "species until canary recovers.",
         (*_assessed("canary"), "canary_normal", "canary_advice", "canary_limit",
          "canary_pressure", "pressure", "season", "canary_catch")),
    Loop("Recovery tightens the choke", "reinforcing",
         "The more canary there are, the sooner their limit fills. That cuts the season, and "
         "spares still more canary until the limit is raised.",
         ("canary_adults", "canary_potential", "canary_pressure", "pressure", "season",
          "canary_catch")),
    Loop("Boats follow revenue", "reinforcing",
         "Revenue keeps boats in the fishery, and more boats catch more while no limit binds.",
         (*_EARNING, "yellowtail_potential")),
    Loop("More boats, shorter season", "balancing",
         "A stronger fleet fills the limit sooner, so each boat gets less of the season.",
         (*_EARNING, "yellowtail_potential", "yellowtail_pressure", "pressure", "season")),
)
# fmt: on
