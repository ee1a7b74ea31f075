"""Zhukovsky's lever: the velocity polygon, turned 90°, balances under the linkage's loads."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.loading import Load, Loading
from constructions.dynamics.methods.forces.actions import (
    NO_ARM,
    NO_WORK,
    NOTHING,
    TOLERANCE,
    Action,
    Force,
    Term,
    by_formula,
    effort_symbol,
    exert,
    written_out,
)
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.arrows import arm_line
from constructions.dynamics.methods.forces.drive import draw_drive, report_effort
from constructions.dynamics.methods.forces.polygon import does_no_work
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.position import draw_position
from constructions.linkages.model import Driver
from graphic.board import Board
from graphic.geometry import dot, unit
from graphic.kit.polygon import colour_of
from graphic.marks import Curve, RightAngle
from graphic.recording import Number, Point
from graphic.symbols.links import Body, Ground, Pin, Turning
from graphic.symbols.loads import Push, Twist
from graphic.text.words import Amount, Words, joined

_MOST_TERMS = 5  # that an equation in a caption spells out
_MOST_ARMS = 3  # that stay on the finished lever
_OUTWARDS = 0.5  # the cosine of the angle to its ray within which a force pulls on the lever


def construct(loading: Loading) -> Board:
    board = Board(say("forces.lever.heading"))
    applied = Applied(loading, draw_position(board, loading.mechanism, brief=True))
    applied.draw(show_polygon=False)
    find_efforts(applied)
    draw_drive(applied)
    return board


def find_efforts(applied: Applied, only_unknown_load: bool = False) -> None:
    """A lever for each driver, the others being held. A given driver's finds the unknown load."""
    loading = applied.loading
    for driver in sorted(loading.linkage.drivers, key=lambda d: d not in loading.given):
        if driver in loading.given and loading.unknown:
            Lever(applied, driver).balance(loading.unknown)
        elif not only_unknown_load:
            Lever(applied, driver).balance(driver)


class Lever:
    def __init__(self, applied: Applied, driver: Driver) -> None:
        self.applied = applied
        self.board = board = applied.board
        self.space = applied.space
        self.driver = driver
        drivers = applied.loading.linkage.drivers
        self.speed = driver.speed or 1.0
        self.velocity = VirtualVelocities(
            applied.plan, [self.speed * (d is driver) for d in drivers]
        )
        suffix = f"-{driver.link}" if len(drivers) > 1 else ""
        self.velocity.diagram.name += suffix
        self.velocity.diagram.weight = 0.8
        key = "real" if self.velocity.real else "held" if suffix else "virtual"
        speed = Amount(self.speed, "velocity" if driver.slider else "angular_velocity")
        link = self.space.link_name(driver.link)
        with (
            board.step(say(f"forces.lever.{key}", link=link, speed=speed)),
            board.aside(self.velocity.diagram),
        ):
            self.velocity.draw()
        title = say("forces.lever.title_of" if suffix else "forces.lever.title", link=driver.link)
        self.diagram = board.diagram(f"lever{suffix}", "velocity", title=title, weight=1.25)
        self.pole = board.point(self.diagram)
        self.points: dict[Site, Point] = {}
        self._arms = 0
        with board.step(say("forces.lever.turn")):
            self._turn()

    def at(self, link: str, place: str) -> Point:
        site = self.applied.plan.site(link, place)
        return self.points.get(site, self.pole)

    def _turn(self) -> None:
        board, velocity, linkage = self.board, self.velocity, self.space.linkage
        for site, point in velocity.points.items():
            if (speed := board.distance(velocity.pole, point)).value:
                way = board.line(point, velocity.pole, ruled=False)
                turned = board.perpendicular(way, self.pole, ruled=False)
                self.points[site] = board.lay_off(self.pole, turned, speed)
        if self.points:
            middle = sum(unit(point.at) for point in self.points.values())
            board.draw(
                Ground(self.pole, min((-1j, 1j, 1 + 0j, -1 + 0j), key=lambda s: dot(s, middle)))
            )
        for point in self.points.values():
            board.draw(Curve([self.pole, point], None, "ink", "hairline"))
        for link in list(linkage.links)[1:]:
            own = [s for s in self.points if s == self.applied.plan.site(link, s.place)]
            places = [self.at(link, place).at for place in linkage.links[link].points]
            places += [self.points[site].at for site in own]
            if max(abs(place - places[0]) for place in places) > NOTHING * self.diagram.size:
                board.draw(Body(places, self.space.colour(link)), on=self.diagram)
        board.draw(Pin(self.pole, velocity.names.pole()))
        for site in velocity.points:
            board.draw(Pin(self.points.get(site, self.pole), velocity.names.point(site), False))

    def balance(self, effort: Driver | Load) -> None:
        board, applied = self.board, self.applied
        held = [
            effort_symbol(d)
            for d in applied.sizes
            if isinstance(d, Driver) and d is not self.driver
        ]
        actions = [a for a in applied.actions if a.size.value and a.symbol not in held]
        terms: list[Term] = []
        total = board.given(0)
        with board.step(say("forces.lever.carry")):
            for action in actions:
                self._show(action)
            if not all(isinstance(action, Force) for action in actions):
                board.explain(say("forces.lever.couples"))
        with board.step(say("forces.lever.moments")):
            for action in actions:
                arm = self._arm(action)
                total = total + action.size * arm
                if abs(arm.value) > NO_ARM * self._typical_arm(action):
                    name, length = self._name_arm(action, arm, len(actions) > _MOST_ARMS)
                    size = Amount(abs(action.size.value), _dimension(action))
                    numbers = joined([size, length], " × ")
                    terms.append(
                        Term(
                            action.size.value * arm.value,
                            joined([action.symbol, name], " · "),
                            numbers,
                        )
                    )
            self._explain_sum(terms, total)
        with board.step():
            self._find(effort, total)
            for load in applied.loading.loads if self.velocity.real else ():
                self._report_power(load)

    def _explain_sum(self, terms: list[Term], total: Number) -> None:
        sums = written_out(terms) if terms else []
        shown = sums[: 2 if len(terms) <= _MOST_TERMS else len(terms) <= 2 * _MOST_TERMS]
        sides = joined([*shown, Amount(total, "power")], " = ")
        self.board.explain(say("forces.lever.sum", sides=sides))

    def _find(self, effort: Driver | Load, total: Number) -> None:
        board, symbol = self.board, effort_symbol(effort)
        probe = exert(self.space, effort, board.given(1))[0]
        rate: Words
        if isinstance(effort, Driver):
            arm = self.velocity.given(effort)
            rate = (
                say("forces.symbol.speed", link=effort.link)
                if effort.slider
                else self.velocity.names.rate(effort.link)
            )
            length: Words = Amount(
                abs(arm.value), "velocity" if effort.slider else "angular_velocity"
            )
        else:
            arm = self._arm(probe)
            if abs(arm.value) < NO_WORK * self._typical_arm(probe):
                raise does_no_work()
            rate, length = self._name_arm(probe, arm, False)
        size = -total / arm
        report_effort(self.applied, effort, size)
        if size.value:
            self._show(exert(self.space, effort, size)[0])
        turns = not isinstance(probe, Force)
        board.explain(
            say("forces.lever.balanced", symbol=symbol),
            say(
                "forces.lever.effort",
                symbol=symbol,
                arm=rate,
                power=Amount(abs(total.value), "power"),
                length=length,
                value=Amount(size.value if turns else abs(size.value), _dimension(probe), turns),
            ),
        )

    def _report_power(self, load: Load) -> None:
        action = exert(self.space, load, self.applied.sizes[load])[0]
        power = action.size * self._arm(action)
        self.board.result(
            f"power.{load.name}",
            power,
            "power",
            say("forces.symbol.power_of", load=action.symbol),
            rank=2,
            tolerance=TOLERANCE,
            size=abs(action.size.value) * self._typical_arm(action),
            calculated=by_formula(power),
        )

    def _typical_arm(self, action: Action) -> float:
        """What the driver's speed suggests."""
        size = self.space.linkage.size
        omega = abs(self.speed) / (size if self.driver.slider else 1)
        return omega * size if isinstance(action, Force) else omega

    def _arm(self, action: Action) -> Number:
        """A force's arm about the pole is its point's speed along it. A couple's is ω."""
        if not isinstance(action, Force):
            return self.velocity.rates[action.link]
        square = self.board.perpendicular(action.line, self.pole, ruled=False)
        return self.board.along(self._point(action), self.pole, square)

    def _point(self, force: Force) -> Point:
        """A sliding driver's reaction is on its guide, under the block's point."""
        linkage = self.space.linkage
        if force.point in linkage.links[force.link].points:
            return self.at(force.link, force.point)
        slider = next(s for s in linkage.sliders if (s.guide, s.point) == (force.link, force.point))
        slip = self.applied.plan.slipped[slider]
        block, guide = (self.points.get(site, self.pole) for site in (slip.block, slip.guide))
        return self.board.transfer(self.at(slider.block, slider.point), block, guide)

    def _name_arm(self, action: Action, arm: Number, passing: bool) -> tuple[Words, Words]:
        if not isinstance(action, Force):
            return self.velocity.names.rate(action.link), Amount(abs(arm.value), "angular_velocity")
        board, at = self.board, self._point(action)
        self._arms += 1
        name = say("forces.symbol.arm", n=self._arms)
        foot = board.foot(self.pole, board.parallel(action.line, at, ruled=False))
        board.draw(
            Curve([at, foot], None, "faint", "construction", "dashed"),
            arm_line(self.pole, foot, at, name),
            RightAngle(foot, self.pole, at),
            passing=passing,
        )
        return name, Amount(abs(arm.value), "velocity")

    def _show(self, action: Action) -> None:
        colour = colour_of(action.symbol)
        if isinstance(action, Force):
            at, way = self._point(action), action.direction
            pulls = dot(way, at.at) > _OUTWARDS * abs(at.at)
            self.board.draw(Push(at, way, action.symbol, colour, pulls, 0.9))
        elif omega := self.velocity.rates[action.link].value:
            points = self.space.linkage.links[action.link].points
            places = [self.at(action.link, place).at for place in points]
            hub, sense = min(places, key=abs), action.size.value * omega
            far = max(places, key=lambda place: abs(place - hub))
            label = joined([action.symbol, self.velocity.names.rate(action.link)], " ")
            across = Turning(hub, far, sense, label, colour, 0.4)
            self.board.draw(
                across if far != hub else Twist(hub, 1j, sense, label, colour), on=self.diagram
            )


def _dimension(action: Action) -> str:
    return "force" if isinstance(action, Force) else "torque"
