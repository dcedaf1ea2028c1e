"""Everything that people see: pages, controls, figures and text."""
