"""A drawing as SVG, which needs no script and no style sheet."""

from markupsafe import Markup, escape

from layouts.render.marks import RIM, Area, Box, Drawing, Mark, Points, Stroke, Words, written


def to_svg(drawing: Drawing, description: str) -> Markup:
    return Markup(
        f'<svg role="img" aria-label="{escape(description)}" '
        f'viewBox="0 0 {drawing.width:.1f} {drawing.height:.1f}" stroke-linejoin="round" '
        f"font-family=\"Arial, 'Liberation Sans', Helvetica, sans-serif\">"
        f"{''.join(map(_element, drawing.marks))}</svg>"
    )


def _element(mark: Mark) -> str:
    if isinstance(mark, Words):
        anchor = f' text-anchor="{mark.anchor}"' * (mark.anchor != "start")
        weight = ' font-weight="700"' * mark.bold
        return (
            f'<text x="{mark.x:.1f}" y="{mark.baseline:.1f}" font-size="{mark.size:g}" '
            f'fill="{mark.colour}"{anchor}{weight}>{escape(mark.text)}</text>'
        )
    if isinstance(mark, Box):
        return (
            f'<rect x="{mark.x:.2f}" y="{mark.y:.2f}" width="{mark.width:.2f}" '
            f'height="{mark.height:.2f}" fill="{mark.colour}"/>'
        )
    if isinstance(mark, Stroke):
        dashes = f' stroke-dasharray="{" ".join(map(str, mark.dashes))}"' * bool(mark.dashes)
        return (
            f'<polyline points="{_listed(mark.points)}" fill="none" stroke="{mark.colour}" '
            f'stroke-width="{mark.width:g}"{dashes}/>'
        )
    if isinstance(mark, Area):
        return (
            f'<polygon points="{_listed(mark.points)}" fill="{mark.colour}" '
            f'fill-opacity="{mark.opacity:g}"/>'
        )
    return (
        f'<circle cx="{mark.x:.1f}" cy="{mark.y:.1f}" r="{mark.radius:g}" fill="{mark.colour}" '
        f'stroke="{mark.rim}" stroke-width="{RIM}"/>'
    )


def _listed(points: Points) -> str:
    return written(points, "%.1f,%.1f ").rstrip()
