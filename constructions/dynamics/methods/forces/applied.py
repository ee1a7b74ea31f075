"""Put the loads, the weights and the inertia forces on the mechanism."""

from __future__ import annotations

import math
from functools import cached_property

from constructions.captions import say
from constructions.dynamics.loading import Load, Loading, Mass
from constructions.dynamics.methods.forces.actions import (
    NOTHING,
    TOLERANCE,
    Action,
    Couple,
    Force,
    by_formula,
    effort_symbol,
    exert,
    stated,
)
from constructions.dynamics.methods.forces.arrows import Arrows
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.methods.acceleration import AccelerationPolygon
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.space import Space
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Driver
from graphic.geometry import dot, polar
from graphic.kit.polygon import Side
from graphic.recording import Number
from graphic.text.words import Amount, Name, OnPaper, Phrase, Words, joined

_LISTED = 8  # loads in a caption


class Applied:
    def __init__(self, loading: Loading, space: Space) -> None:
        self.loading = loading
        self.space = space
        self.board = space.board
        self.actions: list[Action] = []
        self.sizes: dict[Driver | Load, Number] = {}
        self.arrows = Arrows(space, loading.linkage.links, space.points.__getitem__)

    @cached_property
    def plan(self) -> Plan:
        return Plan(self.space)

    def draw(self, show_polygon: bool = True) -> None:
        self.loads()
        if self.loading.masses and self.loading.moving:
            with self.board.step(say(f"forces.inertia.{'polygon' if show_polygon else 'aside'}")):
                velocity = VelocityPolygon(self.plan)
                polygon = AccelerationPolygon(velocity)
                with self.board.aside(polygon.diagram if show_polygon else None):
                    velocity.draw()
                    polygon.draw()
            for mass in self.loading.masses:
                self.show(*self.inertia(polygon, mass))

    def show(self, *actions: Action) -> None:
        for action in actions:
            self.actions.append(action)
            if action.size.value:
                self.board.draw(self.arrows.mark(action))

    def exert(self, effort: Driver | Load, size: Number) -> None:
        self.sizes[effort] = size
        first, *reaction = exert(self.space, effort, size)
        self.show(first)
        self.actions += reaction

    def forget_drivers(self) -> None:
        """Take the given drivers' efforts off the list, to find them again as a check."""
        symbols = [effort_symbol(driver) for driver in self.loading.given]
        self.actions = [action for action in self.actions if action.symbol not in symbols]

    def loads(self) -> None:
        loading, board = self.loading, self.board
        known = [load for load in loading.loads if load.size is not None]
        weighed = [mass for mass in loading.masses if mass.mass and loading.gravity]
        if not (known or weighed or loading.given):
            return
        with board.step():
            idle = self._idle(known)
            sizes: list[tuple[Driver | Load, float]] = [
                (k, 0.0 if k in idle else k.size_at(loading.driver_angle)) for k in known
            ]
            known_sizes: list[Words] = []
            for effort, size in [*sizes, *loading.given.items()]:
                self.exert(effort, board.given(size))
                known_sizes.append(stated(self.actions[-1]))
            for mass in weighed:
                down = board.line_at(self.space.points[mass.centre], -math.pi / 2, ruled=False)
                symbol = self._symbol("weight", mass)
                weight = board.given(mass.mass) * loading.gravity
                self.show(Force(mass.link, mass.centre, down, weight, symbol))
                known_sizes.append(stated(self.actions[-1]))
            listed = joined([*known_sizes[:_LISTED], *["…"][: len(known_sizes) > _LISTED]])
            board.explain(say("forces.loads", loads=listed))
            if weighed:
                board.explain(say("forces.weights", g=Amount(loading.gravity, "acceleration")))
            if idle:
                board.explain(say("forces.idle", loads=joined(map(effort_symbol, idle))))

    def _idle(self, loads: list[Load]) -> list[Load]:
        """The loads that only resist, and that the motion is going along with."""
        loading, idle = self.loading, []
        if resisting := [load for load in loads if load.resisting]:
            polygon = VirtualVelocities(self.plan, loading.going)
            with self.board.aside():
                polygon.draw()
        for load in resisting:
            rate = polygon.rates[load.link].value
            if load.point:
                rate = dot(polygon.at(Site(load.point)).at, polar(1, load.angle))
                rate /= loading.linkage.size
            way = math.copysign(1, load.size_at(loading.driver_angle))
            if rate * way > NOTHING * max(map(abs, loading.going)):
                idle.append(load)
        return idle

    def _symbol(self, key: str, mass: Mass, point: str = "") -> Phrase:
        index: Words = Name(point) if point else mass.link
        return say(f"forces.symbol.{key}", of=index).tinted(self.space.colour(mass.link))

    def inertia(self, polygon: AccelerationPolygon, mass: Mass) -> list[Action]:
        """A link's inertia forces and its inertia couple, found in a new step."""
        board, link = self.board, self.space.link_name(mass.link)
        inertia, found = board.given(mass.inertia), list[Action]()
        parts = {mass.centre: board.given(mass.mass)} if mass.mass else {}
        if mass.ends:
            parts, pair = self._two_masses(mass, *mass.ends)
            inertia = inertia - pair
        with board.step(say("forces.inertia.link", link=link)):
            found += [self._force(polygon, mass, point, part) for point, part in parts.items()]
            if mass.inertia and (mass.corrected or not mass.ends):
                found.append(self._couple(polygon, mass, inertia))
        return found

    def _two_masses(self, mass: Mass, first: str, second: str) -> tuple[dict[str, Number], Number]:
        """The mass at each end, and the moment of inertia that they have together."""
        board, space = self.board, self.space
        length = board.distance(space.points[first], space.points[second])
        parts, pair = {}, board.given(mass.mass)
        with board.step(say("forces.inertia.two_masses", link=space.link_name(mass.link))):
            for end, other in ((first, second), (second, first)):
                arm = board.distance(space.points[mass.centre], space.points[other])
                parts[end], pair = arm / length * mass.mass, pair * arm
                symbol = self._symbol("mass", mass, end)
                board.result(
                    f"mass.{mass.link}.{end}", parts[end], "mass", symbol, rank=2, size=mass.mass
                )
                board.explain(
                    say(
                        "forces.inertia.share",
                        symbol=symbol,
                        arm=space.pair(mass.centre, other),
                        line=space.pair(first, second),
                        mass=Amount(mass.mass, "mass"),
                        arm_length=Amount(arm, "length"),
                        length=Amount(length, "length"),
                        value=Amount(parts[end], "mass"),
                    )
                )
        return parts, pair

    def _force(self, polygon: AccelerationPolygon, mass: Mass, point: str, part: Number) -> Force:
        board, tip, end = self.board, polygon.at(Site(point)), point if mass.ends else ""
        back, symbol = Side(board, tip, polygon.pole), self._symbol("inertia_force", mass, end)
        size = back.size
        force = Force(mass.link, point, back.line, part * size, symbol)
        board.result(
            ".".join(filter(None, ("inertia_force", mass.link, end))),
            back.vector * part,
            "force",
            symbol,
            rank=2 if size.value else 3,
            tolerance=TOLERANCE,
            size=mass.mass * self.loading.typical_acceleration,
        )
        board.explain(
            say(
                "forces.inertia.force" if size.value else "forces.inertia.no_force",
                symbol=symbol,
                m=self._symbol("mass", mass, end),
                a=polygon.names.vector(Site(point)),
                p=Name(point),
                paper=OnPaper(size, polygon.diagram),
                mass=Amount(part, "mass"),
                acceleration=Amount(size, "acceleration"),
                value=Amount(force.size, "force"),
            )
        )
        return force

    def _couple(self, polygon: AccelerationPolygon, mass: Mass, inertia: Number) -> Couple:
        alpha, symbol = polygon.rates[mass.link], self._symbol("inertia_couple", mass)
        couple = Couple(mass.link, -(inertia * alpha), symbol)
        self.board.result(
            f"inertia_couple.{mass.link}",
            couple.size,
            "torque",
            symbol,
            sense=True,
            rank=2 if alpha.value else 3,
            tolerance=TOLERANCE,
            size=mass.inertia * self.loading.typical_acceleration / self.loading.linkage.size,
            calculated=by_formula(couple.size),
        )
        key = "no_couple" if not alpha.value else "correction" if mass.ends else "couple"
        self.board.explain(
            say(
                f"forces.inertia.{key}",
                symbol=symbol,
                link=mass.link,
                alpha=polygon.names.rate(mass.link),
                inertia=Amount(abs(inertia.value), "inertia"),
                rate=Amount(abs(alpha.value), "angular_acceleration"),
                value=Amount(couple.size, "torque", sense=True),
            )
        )
        return couple
