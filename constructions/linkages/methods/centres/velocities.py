"""Velocities from centres: by the rotating radius, and by transfer through a common centre."""

from __future__ import annotations

from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import FRAME, asked_points, leading_drivers, pair
from constructions.linkages.methods.centres import transfer
from constructions.linkages.methods.centres.finding import Finder
from constructions.linkages.methods.centres.route import plan_route
from constructions.linkages.methods.centres.transfer import Moving
from graphic.board import Board
from graphic.marks import Arrow, Curve
from graphic.recording import Line, Number, Point
from graphic.sheet.scales import round_up
from graphic.symbols.centres import Swing
from graphic.text.words import Amount, Name, OnPaper, Words

_LONGEST = 0.3  # the longest arrow, at most, as a share of the drawing's diagonal
# In linkage sizes.
_AT_CENTRE = 1e-12  # a point that is nearer to its link's centre is at rest
_SHORTEST_GAUGE = 0.01  # a shorter radius or arrow gives no gauge line
_MOST_LINKS = 4  # in a larger linkage, a swung radius is shown in its own step only


class _Gauge(NamedTuple):
    """A point of a link whose velocity is drawn."""

    point: Point
    tip: Point
    name: Words


def construct(mechanism: Mechanism) -> Board:
    board = Board(say("centres.velocity.title"))
    _Velocities(Finder(board, mechanism)).draw()
    return board


class _Velocities:
    def __init__(self, finder: Finder) -> None:
        self.finder = finder
        self.board = finder.board
        self.linkage = linkage = finder.linkage
        self.points = asked_points(linkage)
        self.drivers = [finder.index(driver.link) for driver in leading_drivers(linkage)]
        self.moving: dict[int, Moving] = {}
        self.gauges: dict[int, _Gauge] = {}
        self.tips: dict[str, Point] = {}

    def draw(self) -> None:
        finder, route = self.finder, plan_route(self.finder, self.drivers, self.points)
        wanted = [(FRAME, link) for link in route]
        wanted += [pair(link, source) for link, source in route.items() if source is not None]
        finder.draw(wanted, lines_stay=False)
        # An arrow is the distance that its point would cover in 1 / pace seconds.
        longest = _LONGEST * finder.view.window.box.diagonal
        self.pace = round_up((finder.motions.top_speed or 1) / longest)
        finder.space.diagram.also.append((say("centres.velocity.scale"), "velocity", self.pace))
        for link, source in route.items():
            if link in self.drivers:
                self._drive(link)
            elif source is None:
                self._rest(link)
            else:
                self._transfer(source, link)
            for name in self._points_of(link):
                with self.board.step():
                    self._report(name, self._point(link, name))

    def _points_of(self, link: int) -> list[str]:
        own = list(self.linkage.links.values())[link].points
        return [name for name in own if name in self.points and name not in self.tips]

    def _drive(self, link: int) -> None:
        view = self.finder.view
        words: dict[str, Words] = {"link": view.link(link), "centre": view.symbol((FRAME, link))}
        with self.board.step():
            centre, rate = self.moving[link] = transfer.driving(self.finder, link)
            key, value = "turns", Amount(rate, "angular_velocity", sense=True)
            if not centre.finite:
                key, value = "slides", Amount(abs(rate.value), "velocity")
            self.board.explain(say(f"centres.velocity.{key}", value=value, **words))
            self._report_rate(link, 3)

    def _rest(self, link: int) -> None:
        with self.board.step(say("centres.velocity.rest", link=self.finder.view.link(link))):
            self._report_rate(link, 2)
            for name in self._points_of(link):
                self._report(name, self.finder.space.points[name])

    def _transfer(self, source: int, link: int) -> None:
        board, finder, view = self.board, self.finder, self.finder.view
        both = pair(source, link)
        words: dict[str, Words] = {"first": view.link(source), "second": view.link(link)}
        words |= {"common": view.symbol(both), "centre": view.symbol((FRAME, link))}
        words["rate"] = say("symbol.omega", link=view.links[link])
        common = None if finder.motions.still(both) else finder.points[both]
        if common and common.finite and view.window.holds(common.at):
            pin = next((n for n in self.tips if finder.space.points[n] is common), None)
            if pin:
                tip = self.tips[pin]
            else:
                with board.step():
                    tip = self._arrow(source, common, words["common"])
            self.gauges[link] = _Gauge(common, tip, Name(pin) if pin else words["common"])
        with board.step():
            moving = self.moving[link] = transfer.carry(finder, self.moving[source], source, link)
            dimension = "angular_velocity" if moving.centre.finite else "velocity"
            size = moving.rate.value if moving.centre.finite else abs(moving.rate.value)
            words["value"] = Amount(size, dimension, sense=moving.centre.finite)
            if common and common.finite:
                key = "transfer" if moving.centre.finite else "translates"
                if moving.centre.finite:
                    radius = board.distance(moving.centre, common)
                    words["radius"] = Amount(radius, "length")
                    words["speed"] = Amount(abs(size) * radius.value, "velocity")
            else:
                key = "as_one" if not common else "equal" if moving.centre.finite else "sines"
            board.explain(say(f"centres.velocity.{key}", **words))
            if link in self.gauges and view.window.holds(moving.centre.value):
                point, tip, _ = self.gauges[link]
                colour = view.colour(link)
                board.draw(Curve([point, moving.centre, tip], None, colour, "construction"))
            self._report_rate(link, 1 if moving.centre.finite else 3)

    def _point(self, link: int, name: str) -> Point:
        point = self.finder.space.points[name]
        if (gauge := self.gauges.get(link)) and gauge.point is point:
            words = {"p": Name(name), "common": gauge.name}
            self.board.explain(say("centres.velocity.known", **words))
            return gauge.tip
        return self._arrow(link, point, Name(name))

    def _arrow(self, link: int, point: Point, name: Words) -> Point:
        """Draw the velocity of a point of a link whose motion is known, and give its tip."""
        board, view, moving = self.board, self.finder.view, self.moving[link]
        symbol = say("symbol.velocity", p=name).tinted(view.colour(link))
        words: dict[str, Words] = {"p": name, "link": view.link(link), "vector": symbol}
        words["centre"] = view.symbol((FRAME, link))
        if (
            moving.centre.finite
            and abs(moving.centre.at - point.at) < _AT_CENTRE * self.linkage.size
        ):
            board.explain(say("centres.velocity.at_centre", **words))
            return point
        speed, ray = moving.at(board, point)
        key, gauge = "along", self.gauges.get(link)
        if moving.centre.finite:
            key = "omega_r"
            words["rate"] = say("symbol.omega", link=view.links[link])
            words["omega"] = Amount(abs(moving.rate.value), "angular_velocity")
            words["radius"] = Amount(board.distance(moving.centre, point), "length")
        if gauge and (swung := self._rotate_radius(link, gauge, point)):
            key, speed, words["known"] = "rotating", swung * self.pace, gauge.name
        across = board.perpendicular(ray, point, ruled=False).tagged("across")
        tip = board.lay_off(point, across, speed / self.pace)
        words["value"] = Amount(abs(speed.value), "velocity")
        words["paper"] = OnPaper(speed.value / self.pace, self.finder.space.diagram)
        board.explain(say(f"centres.velocity.{key}", **words))
        board.draw(Arrow(point, tip, symbol, view.colour(link)))
        if view.window.holds(moving.centre.value):
            board.draw(Curve([point, moving.centre, tip], None, view.colour(link), "construction"))
        self.gauges.setdefault(link, _Gauge(point, tip, name))
        return tip

    def _rotate_radius(self, link: int, gauge: _Gauge, point: Point) -> Number | None:
        """Swing a point onto the ray of a known one, where the gauge line gives its arrow."""
        board, view, centre = self.board, self.finder.view, self.moving[link].centre
        if not view.window.holds(centre.value):
            return None
        shortest = min(abs(gauge.point.at - end.at) for end in (centre, gauge.tip))
        if shortest < _SHORTEST_GAUGE * self.linkage.size:
            return None
        ray, slope = (board.line(centre, end, ruled=False) for end in (gauge.point, gauge.tip))
        swung = board.crossing(
            ray, board.circle(centre, board.distance(centre, point), ruled=False)
        )
        across: Line = board.perpendicular(ray, swung, ruled=False)
        tip = board.crossing(across, slope)
        if view.window.holds(swung.at):
            colour = view.colour(link)
            board.draw(
                Swing(centre, point, swung, colour),
                Curve([swung, centre, tip], None, colour, "construction"),
                Arrow(swung, tip, None, colour, "outline", "dashed"),
                passing=len(self.linkage.links) > _MOST_LINKS,
            )
        return board.along(swung, tip, across)

    def _report(self, name: str, tip: Point) -> None:
        self.tips[name] = tip
        self.board.result(
            f"velocity.{name}",
            self.board.vector(self.finder.space.points[name], tip) * self.pace,
            "velocity",
            say("symbol.velocity", p=Name(name)),
            size=self.finder.motions.top_speed,
        )

    def _report_rate(self, link: int, rank: int) -> None:
        moving, name = self.moving.get(link), self.finder.view.links[link]
        self.board.result(
            f"omega.{name}",
            moving.rate if moving and moving.centre.finite else self.board.given(0),
            "angular_velocity",
            say("symbol.omega", link=name),
            sense=True,
            rank=rank,
            size=self.finder.motions.top_speed / self.linkage.size,
        )
