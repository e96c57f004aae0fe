"""Parses as one SVG picture, or as the sections of an HTML page."""

from collections.abc import Sequence

from ..grammar.analysis import Analysis
from .fields import write_markup
from .svg import format_svg
from .svg_arcs import draw_arcs
from .svg_derivation import draw_derivation

STYLES = {
    "derivation": (draw_derivation,),
    "deps": (draw_arcs,),
    "both": (draw_derivation, draw_arcs),
}
HEADER = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>CCG parses</title>
<style>
body { margin: 1.5em; font-family: Helvetica, Arial, sans-serif; color: #1f2328; background: #fff }
section { margin-bottom: 2em }
h2 { font-size: 1.1em; font-weight: normal; border-top: 1px solid #d0d7de; padding-top: 1em }
p { color: #656d76; font-size: 0.9em }
</style>
</head>
<body>
"""
FOOTER = "</body>\n</html>\n"


def format_picture(analyses: Sequence[Analysis], style: str) -> str:
    drawings = [draw(analysis) for analysis in analyses for draw in STYLES[style]]
    return format_svg(drawings, " ".join(analysis.text for analysis in analyses))


def scrolling(svg: str) -> str:
    """HTML in which a wide picture scrolls, where a notebook would shrink it."""
    svg = svg.replace("<svg ", '<svg style="max-width: none; display: block" ', 1)
    return f'<div style="overflow-x: auto">\n{svg}</div>\n'


def format_section(parses: Sequence[Analysis], style: str = "both") -> str:
    """The parses of one sentence."""
    pieces = [f"<section>\n<h2>{write_markup(' '.join(parses[0].text.split()))}</h2>\n"]
    for rank, analysis in enumerate(parses, 1):
        if len(parses) > 1:
            pieces.append(f"<p>Parse {rank}, log probability {analysis.score:.2f}</p>\n")
        if not analysis.complete:
            pieces.append("<p>No derivation spans these words. Here are the fragments.</p>\n")
        title = analysis.text
        pieces += [scrolling(format_svg([draw(analysis)], title)) for draw in STYLES[style]]
    return "".join(pieces) + "</section>\n"
