"""The sheets of a tangent or circular-arc cam: its profile and motion, and its template."""

from __future__ import annotations

import numpy as np

from constructions.cams.arc_cam import STEPS, ArcCam
from constructions.cams.methods.arc_mechanism import Station, colour, marks, station
from constructions.cams.methods.arc_profile import Part, Shape
from constructions.captions import say
from constructions.numerics.searches import lowest
from graphic.board import Board
from graphic.geometry.arrays import Floats
from graphic.kit.axes import Axes, Range
from graphic.marks import Curve, Ring, Sense
from graphic.recording import Number, Scalar
from graphic.symbols.cams import Face, Roller, Stem
from graphic.symbols.links import Pin
from graphic.symbols.profile import Profile
from graphic.text.words import Amount, Words

_RATES = ("displacement", "velocity", "acceleration")
_AT_JUNCTION = 1e-9  # radians
_ON_CURVE = 1e-7  # of the base radius: both sides plot at the same cam angles
_GRIDS = (9, 9)  # of stations that close in on a peak
_PEAK = 1e-4  # the tolerance of one
_WIDTH, _HEIGHT = 0.26, 0.12  # of each graph, as shares of the sheet


def title(cam: ArcCam) -> Words:
    key = "tangent" if cam.straight else "arc"
    return say(f"arc_cam.{key}.title", follower=say(f"cam.follower.{cam.follower}"))


def construct(cam: ArcCam) -> Board:
    return _Sheet(cam).draw()


def construct_template(cam: ArcCam) -> Board:
    board, base = Board(title(cam)), cam.base_radius
    diagram = board.diagram("cam", title="", scale="full size")
    with board.step(say("arc_cam.template", radius=Amount(base, "length"))):
        shape = Shape(board, board.diagram("construction"), cam)
        with board.aside():
            shape.construct()
        shape.report()
        board.draw(
            Profile(shape.curve[:-1]),
            Ring(0j, base, None, "faint", "hairline", "chain"),
            on=diagram,
        )
        for ends in (
            [-1.1 * base + 0j, 1.1 * base + 0j],
            [-1.1j * base, shape.top.at + 0.1j * base],
        ):
            board.draw(Curve(ends, weight="hairline", dash="chain"), on=diagram)
    return board


class _Sheet:
    def __init__(self, cam: ArcCam) -> None:
        self.cam, self.board = cam, Board(title(cam))
        diagram = self.board.diagram("cam", title=say("cam.profile"), weight=1.3)
        self.shape = Shape(self.board, diagram, cam)
        self.speed = self.board.given(cam.speed or 1.0).tagged("driver-speed", "angular")
        self.curves: dict[Part, tuple[Floats, Floats]] = {}
        self.told: set[str] = set()

    def draw(self) -> Board:
        board, shape = self.board, self.shape
        shape.construct()
        self._follower()
        flank, nose = shape.parts[:2]
        for part, end, angle in ((flank, "start", 0.0), (nose, "apex", shape.ascent)):
            at = self._position(part.name, part, shape.junction, part.name)
            self._report(at, part.name, 2)
            if part is flank:
                self._report(at, "junction", 0, 1)
            self._report(self._position(end, part, angle, end), end, 2, idle=1)
        for number, angle in enumerate(self.cam.angles, 1):
            part = next(p for p in shape.parts if angle <= _value(p.end) + _AT_JUNCTION)
            at = self._position(f"angle.{number}", part, angle, "angle")
            self._report(at, str(number), 0, 1, 2)
        self._graphs()
        return board

    def _follower(self) -> None:
        cam, top, diagram = self.cam, self.shape.top.at, self.shape.diagram
        centre, half = top + 1j * (cam.roller or 0.0), 0.6 * cam.base_radius
        self.board.draw(Stem(centre, cam.roller or 0.0, cam.roller == 0), on=diagram)
        if cam.roller is None:
            self.board.draw(Face(top - half, top + half, 1j), on=diagram)
        elif cam.roller:
            self.board.draw(Roller(centre, cam.roller), Pin(centre), on=diagram)
        self.board.draw(Sense(0j, -1j, cam.sense, say("cam.symbol.omega")), on=diagram)

    def _position(self, name: str, part: Part, angle: Scalar, place: str) -> Station:
        board, turned = self.board, Amount(angle, "angle", digits=4)
        diagram = board.diagram(name, title=say(f"arc_cam.on.{place}", angle=turned))
        diagram.same_scale_as = next((d for d in board.diagrams[1:-1]), None)
        with board.step(say(f"arc_cam.at.{place}", angle=turned)):
            at = station(self.shape, part, angle, board.point(diagram))
            board.draw(Curve(self.shape.curve, None, "faint", "hairline", shaded=True), on=diagram)
            board.draw(*marks(self.shape, part, at), on=diagram)
            centre = say(f"arc_cam.centre.{'flank' if 'flank' in part.name else 'nose'}")
            if colour(part) == "ink":
                board.explain(say("arc_cam.still"))
            elif at.mechanism + part.name not in self.told:
                self.told.add(at.mechanism + part.name)
                board.explain(say(f"arc_cam.mechanism.{at.mechanism}", centre=centre))
            lengths = {
                k: Amount(r, "length", digits=4)
                for k, r in zip(("oi", "no"), at.rates[1:], strict=True)
            }
            if self.cam.speed:
                v, a = (Amount(self._rate(at, n), _RATES[n], digits=4) for n in (1, 2))
                board.explain(say("arc_cam.rates", velocity=v, acceleration=a, **lengths))
            else:
                board.explain(say("arc_cam.per_radian", **lengths))
        return at

    def _rate(self, at: Station, order: int) -> Number:
        return at.rates[order] * self.speed**order if order else at.rates[0]

    def _dimension(self, order: int) -> str:
        return _RATES[order] if order and self.cam.speed else "length"

    def _symbol(self, order: int) -> Words:
        return say(f"cam.sliding.{self.cam.rate(_RATES[order]) if order else _RATES[0]}")

    def _report(self, at: Station, place: str, *orders: int, idle: int = 0) -> None:
        """An `idle` rate is zero here, and is listed only in the full table."""
        where = place if place.isdigit() else say(f"arc_cam.place.{place}")
        for order in (*orders, idle) if idle else orders:
            self.board.result(
                f"{self.cam.rate(_RATES[order]) if order else _RATES[0]}.{place}",
                self._rate(at, order),
                self._dimension(order),
                say("arc_cam.symbol.at", symbol=self._symbol(order), place=where),
                rank=1 if order in orders else 3,
            )

    def _plotted(self, part: Part, angles: Floats) -> Floats:
        """Travel and its two derivatives, a row each."""
        with self.board.rehearsal():
            found = [station(self.shape, part, angle, self.shape.o) for angle in angles.tolist()]
        return np.array([[rate.value for rate in each.rates] for each in found]).T

    def _graphs(self) -> None:
        board, shape, curves = self.board, self.shape, self.curves
        for part in (p for p in shape.parts[:-1] if p.name != "dwell" or self.cam.dwell):
            angles = np.linspace(_value(part.start), _value(part.end), STEPS + 1)
            curves[part] = angles, self._plotted(part, angles)
            for order, values in enumerate(curves[part][1] if part.name != "dwell" else ()):
                # Near 90° of ascent a rate is thousands of radii, and is judged by its share.
                curve = angles + 1j * np.arcsinh(values / self.cam.base_radius)
                board.outline(f"{part.name}.{order}", curve.tolist(), _ON_CURVE)
        x = Range(say("cam.symbol.theta"), "angle", 0.0, shape.action.value)
        graph = None
        for order, name in enumerate(_RATES):
            rows = {p: (a, v[order] * self.speed.value**order) for p, (a, v) in curves.items()}
            y = Range.of(
                self._symbol(order), self._dimension(order), [0], *(v for _, v in rows.values())
            )
            if graph:
                graph = graph.below(y._replace(scaled=False), _HEIGHT, close=True)
            else:
                words = say("arc_cam.on.motion")
                graph = Axes.first(
                    board, "motion", x, y, width=_WIDTH, height=_HEIGHT, title=words, scales={}
                )
            with board.step(say(f"arc_cam.graph.{name}")):
                self._graph(graph, rows)
                if order:
                    self._peak(order, 1, f"peak_{name}")
                if order == 2:
                    self._peak(order, -1, "peak_retardation")
        assert graph
        ends = [0.0, *(_value(part.end) for part in curves)]
        marked = [0.0, shape.ascent.value, shape.action.value]
        graph.draw(
            graph.abscissa((at, Amount(at, "angle")) for at in marked), *map(graph.upright, ends)
        )

    def _graph(self, graph: Axes, rows: dict[Part, tuple[Floats, Floats]]) -> None:
        figures = [
            0.0,
            *(end for end in (graph.y.low, graph.y.high) if abs(end) > _PEAK * graph.y.size),
        ]
        graph.draw(
            graph.ordinate(figures, stacked=True), graph.level(0, "ink", "hairline"), graph.name()
        )
        last = graph.place(0, 0)
        for part, (angles, values) in rows.items():
            curve = graph.places(angles, values).tolist()
            graph.draw(
                Curve([last, curve[0]], weight="hairline"),
                Curve(curve, None, colour(part), "vector"),
            )
            last = curve[-1]
        graph.draw(Curve([last, graph.place(graph.x.high, 0)], weight="hairline"))

    def _peak(self, order: int, sign: int, name: str) -> None:
        """Close in on it beside the highest point that is plotted, and construct it there."""
        part = max(self.shape.parts[:2], key=lambda p: (sign * self.curves[p][1][order]).max())
        angles, values = self.curves[part]
        best = int((sign * values[order]).argmax())
        span = angles[max(best - 1, 0)], angles[min(best + 1, STEPS)]
        angle, _ = lowest(lambda at: -sign * self._plotted(part, at)[order], *span, _GRIDS)
        at = station(self.shape, part, angle, self.shape.o)
        words = say(f"arc_cam.symbol.{name}")
        value, dimension = self._rate(at, order) * sign, self._dimension(order)
        self.board.result(self.cam.rate(name), value, dimension, words, rank=2, tolerance=_PEAK)


def _value(number: Scalar) -> float:
    return number.value if isinstance(number, Number) else number
