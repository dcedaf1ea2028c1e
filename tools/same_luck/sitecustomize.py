"""Python runs this as a test's server starts, so that every game and room there has one seed."""

import secrets

secrets.randbelow = lambda exclusive_upper_bound: 20_260_101 % exclusive_upper_bound
