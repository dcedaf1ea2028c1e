"""A figure laid out once as marks, which are painted as SVG, as a PNG or into a PDF."""
