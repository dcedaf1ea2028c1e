"""A report as plotly, SVG, text, a workbook or a paper."""
