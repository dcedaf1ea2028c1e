"""The briefing's form, which several pages offer."""
