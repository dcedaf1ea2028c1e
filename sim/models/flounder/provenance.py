"""Where the flounder's numbers come from, and its calendar."""

REPORTED = "Devanney, Simpson and Geisler (1977)"
INFERRED = "Inferred from the 1977 report's printed output"
ASSUMED = "Our default, where the 1977 report is silent or illegible"

FIRST_YEAR = 1976
LATEST_YEAR = 2275
MONTHS = 12
