"""A briefing on paper: one design, drawn as HTML, Word and PDF."""
