"""A link's image in a polygon is similar to the link."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.methods.moves import Image
from constructions.linkages.methods.polygon import Polygon
from graphic.geometry import cross, unit
from graphic.marks import Curve
from graphic.recording import Point
from graphic.text.words import Amount, Name, Words, joined

_SHALLOW = 0.25  # the sine of the least angle at which two lines cross cleanly
_IN_LINE = 1e-12  # of the linkage's size


def draw_image(polygon: Polygon, move: Image) -> Point:
    board, space, names = polygon.board, polygon.space, polygon.names
    site, (first, second) = move.site, move.bases
    p, q, x = (space.points[each.place] for each in (first, second, site))
    start, end = polygon.at(first), polygon.at(second)
    colour, ruled = space.colour(move.link), polygon.shown
    words: dict[str, Words] = {
        "x": names.name(site),
        "link": space.link_name(move.link),
        "point": names.point(site),
        "start": names.point(first),
        "end": names.point(second),
        "first": space.pair(first.place, site.place),
        "second": space.pair(second.place, site.place),
        "base": space.pair(first.place, second.place),
    }
    lines = [say("linkage.coincident", **words, p=Name(site.place))] if site.link else []
    side = space.line(first.place, second.place)
    in_line = abs(cross(side.value.direction, x.at - p.at)) < _IN_LINE * space.linkage.size
    span = board.distance(start, end)
    if in_line or not span.value:
        ratio = board.along(p, x, side) / board.distance(p, q)
        point = board.between(start, end, ratio)
        key = "in_line" if span.value else "shrunk"
        lines.append(say(f"linkage.image.{key}", **words, ratio=Amount(ratio)))
        if span.value and not any(map(polygon.plan.fixed, move.bases)):
            polygon.mark(Curve([start, end, point], None, colour, "hairline"))
    elif (
        polygon.quantity == "velocity"
        and abs(cross(unit(x.at - p.at), unit(x.at - q.at))) > _SHALLOW
    ):
        across = [polygon.across(move.link, base, site, polygon.at(base)) for base in move.bases]
        point = board.crossing(across[0], across[1])
        lines.append(say("linkage.image.square", **words))
    else:
        ratio = board.distance(p, x) / board.distance(p, q)
        like = (side, space.line(first.place, site.place))
        base = board.line(start, end, ruled=False)
        point = board.lay_off(
            start, board.copy_angle(start, base, like, colour=colour, ruled=ruled), span * ratio
        )
        corner = joined(Name(each.place) for each in (second, first, site))
        angle = say("linkage.image.angle", points=joined(corner.parts, ""))
        lines.append(say("linkage.image.similar", **words, angle=angle, ratio=Amount(ratio)))
    if span.value and not in_line:
        polygon.mark(Curve([start, end, point], None, colour, "hairline", shaded=True))
    if ruled:
        board.explain(*lines)
    return point.tagged("image", about=(start, end))
