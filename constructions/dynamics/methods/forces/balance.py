"""The book-keeping of a force analysis: what is known to act on each link, and its moments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import (
    NO_ARM,
    NO_WORK,
    NOTHING,
    TOLERANCE,
    Action,
    Couple,
    Force,
    Term,
    exert,
    joint_symbol,
    written_out,
)
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.free_body import FreeBody
from constructions.dynamics.methods.forces.order import Effort
from constructions.dynamics.methods.forces.polygon import ForcePolygon, does_no_work
from constructions.dynamics.methods.forces.seats import Seats
from graphic.recording import Line, Number, Point
from graphic.text.words import Amount, Name, Phrase, Words, joined

_MOST_TERMS = 4  # that an equation in a caption spells out
_MOST_LINKS = 6  # whose joints' forces are sure of a place on the sheet
_NOISE = 1e-11  # of the typical force: a smaller one is left out of the polygons

Ends = tuple[Point, Point]


class Balance:
    def __init__(self, applied: Applied, seats: Seats) -> None:
        self.applied = applied
        self.seats = seats
        self.space = applied.space
        self.board = applied.board
        self.linkage = applied.loading.linkage
        self.typical = applied.loading.typical_force
        self.acting: dict[str, list[Action]] = {link: [] for link in self.linkage.links}
        self.bodies: dict[str, FreeBody] = {}
        self.joint_forces: dict[tuple[Joint, str], Force] = {}  # by the link that it is on
        self.couples: dict[Joint, Couple] = {}
        self.efforts: dict[Effort, Number] = {}
        self.left_over: list[Number] = []  # the moments that loose links lack for their balance
        self.tries = 1  # how often the construction has been made, this time included
        # Told of each effort and joint's force as it is found. A try on scrap paper tells nobody.
        self.on_effort: Callable[[Effort, Number], None] | None = None
        self.on_force: Callable[[Joint, Force], None] | None = None
        self._arms = 0  # how many are drawn and numbered
        for action in applied.actions:
            self.add(action)

    def scrap(self) -> Balance:
        """A copy, in which to try something."""
        other = copy(self)
        other.acting = {link: list(actions) for link, actions in self.acting.items()}
        other.bodies, other.joint_forces, other.couples, other.efforts = {}, {}, {}, {}
        other.left_over, other.on_effort, other.on_force = [], None, None
        return other

    def names(self, links: Iterable[str]) -> Words:
        return self.space.link_names(links)

    def free(self, links: Sequence[str], together: bool = False) -> None:
        whole = FreeBody(self.space, links) if together else None
        for link in links:
            self.bodies[link] = whole or FreeBody(self.space, [link])
            for joint, size in self.seats.sizes.items():
                if joint.any_way and link in joint.links:
                    self.bodies[link].show_circle(joint.centre, size.value)
            for action in self.acting[link]:
                self.bodies[link].show(action)

    def add(self, action: Action, shown: bool = True) -> None:
        """Take note of an action, unless it is nothing."""
        if self.counts(action):
            self.acting[action.link].append(action)
            if shown and action.link in self.bodies:
                self.bodies[action.link].show(action)

    def exert(self, effort: Effort, size: Number) -> None:
        """An effort is found."""
        self.efforts[effort] = size
        if self.on_effort:
            self.on_effort(effort, size)
        for action in exert(self.space, effort, size):
            self.add(action)

    def settled(self) -> list[Joint]:
        return list(dict.fromkeys(joint for joint, _ in self.joint_forces))

    def counts(self, action: Action) -> bool:
        lever = self.linkage.size if isinstance(action, Couple) else 1
        return abs(action.size.value) > _NOISE * self.typical * lever

    def actions(self, links: Iterable[str]) -> list[Action]:
        return [action for link in links for action in self.acting[link]]

    def forces(self, links: Iterable[str]) -> list[Force]:
        return [action for action in self.actions(links) if isinstance(action, Force)]

    def symbol(self, joint: Joint, on: str, key: str = "force") -> Phrase:
        return joint_symbol(self.space, joint.other(on), on, key)

    def normal(self, joint: Joint) -> Line:
        """The line of the force of a guide or a contact."""
        return self.seats.normal(joint)

    def guided(self, joint: Joint, on: str, links: Sequence[str]) -> Phrase:
        """The caption that tells the line of a guide's force."""
        key = "friction.guided" if self.seats.rubs(joint) else "forces.polygon.guided"
        return say(key, link=self.names(links), reaction=self.symbol(joint, on))

    def settle(self, joint: Joint, force: Force) -> None:
        """A joint's force on one of its links is found, and so is its reaction on the other."""
        other = joint.other(force.link)
        force = replace(
            force, point=joint.point, symbol=self.symbol(joint, force.link), joint=joint
        )
        for each in (force, force.reaction(other, self.symbol(joint, other))):
            self.add(replace(each, point=joint.point_on(each.link)))
            self.joint_forces[joint, each.link] = each
            self.board.result(
                f"force.{joint.other(each.link)}.{each.link}",
                each.vector,
                "force",
                each.symbol,
                rank=3 if each is not force else 1 if len(self.linkage.links) <= _MOST_LINKS else 2,
                tolerance=TOLERANCE,
                size=self.typical,
            )
        if self.on_force:
            self.on_force(joint, self.joint_forces[joint, joint.links[1]])

    def settle_nothing(self, joint: Joint) -> None:
        """A joint that carries no force."""
        at, link = self.space.points[joint.point], joint.links[1]
        line, nothing = self.board.line_at(at, 0, ruled=False), self.board.vector(at, at)
        symbol = self.symbol(joint, link)
        self.settle(joint, Force(link, joint.point, line, self.board.given(0), symbol, nothing))

    def measure(self, polygon: ForcePolygon, joint: Joint, on: str, ends: Ends) -> Force:
        """Read a joint's force on a link off a polygon."""
        force = polygon.read(*ends, on, joint.point, self.symbol(joint, on))
        self.settle(joint, force)
        return force

    def guide_couple(self, joint: Joint, links: Sequence[str]) -> None:
        """A slider's couple, from the moments on links for which all else is known."""
        on = next(link for link in joint.links if link in links)
        symbol, size = self.symbol(joint, on, "couple"), -self.moment(links, joint.point)
        if self.counts(Couple(on, size, symbol)) and not joint.in_loop:
            if joint in self.seats.centred:
                force, value = self.symbol(joint, on), Amount(size.value, "torque", sense=True)
                words: dict[str, Words] = {
                    "force": force,
                    "p": Name(joint.point),
                    "symbol": symbol,
                    "value": value,
                }
                self.board.explain(say("friction.aside", **words))
            else:
                with self.board.step(say("forces.guide_couple", link=self.names(links))):
                    size = self.couple(links, joint.point, symbol)
                    if self.seats.rubs(joint):
                        self.board.explain(say("friction.couple"))
        self.settle_couple(joint, on, size)

    def settle_couple(self, joint: Joint, on: str, size: Number) -> None:
        other, shown = joint.other(on), joint not in self.seats.centred and not joint.in_loop
        for by, link, value in ((other, on, size), (on, other, -size)):
            couple = self.couples[joint] = Couple(link, value, self.symbol(joint, link, "couple"))
            self.add(couple, shown)
            if joint.in_loop:
                continue
            self.board.result(
                f"couple.{by}.{link}",
                value,
                "torque",
                couple.symbol,
                sense=True,
                rank=1 if link == on and shown and self.counts(couple) else 3,
                tolerance=TOLERANCE,
                size=self.typical * self.linkage.size,
            )

    def moment(self, links: Sequence[str], pivot: str) -> Number:
        """Of all that is known to act, with no caption."""
        moments = self._each_moment(self.actions(links), pivot)
        return sum((moment for _, moment, _ in moments), self.board.given(0))

    def couple(self, links: Sequence[str], pivot: str, symbol: Phrase) -> Number:
        """The couple that balances the known moments about a point."""
        total, terms = self._moments(self.actions(links), pivot)
        value = Amount(-total.value, "torque", sense=True)
        alone = len(terms) == 1 and any(isinstance(each, Couple) for each in self.actions(links))
        self._explain(
            "one_couple" if alone else "couple", pivot, total, terms, symbol=symbol, value=value
        )
        return -total

    def force(
        self,
        links: Sequence[str],
        pivot: str,
        on: str,
        point: str,
        line: Line,
        symbol: Phrase,
        also: Sequence[Force] = (),
    ) -> Force:
        """The force along a line that balances the known moments about a point."""
        total, terms = self._moments([*self.actions(links), *also], pivot)
        arm = self.bodies[on].arm(point, line, pivot)
        if abs(arm.value) < NO_WORK * self.linkage.size:
            raise does_no_work()
        force = Force(on, point, line, -total / arm, symbol)
        self._explain(
            "force",
            pivot,
            total,
            terms,
            symbol=symbol,
            arm=self._name_arm(force, pivot, arm, False) if terms else "",
            length=Amount(abs(arm.value), "length"),
            value=Amount(abs(force.size.value), "force"),
        )
        return force

    def _each_moment(
        self, actions: Sequence[Action], pivot: str
    ) -> Iterator[tuple[Action, Number, Number | None]]:
        """Each action, with its moment and its arm."""
        for action in actions:
            if isinstance(action, Force):
                arm = self.bodies[action.link].arm(action.point, action.line, pivot)
                yield action, action.size * arm, arm
            else:
                yield action, action.size, None

    def _moments(self, actions: Sequence[Action], pivot: str) -> tuple[Number, list[Term]]:
        """Their sum, and those that are not zero."""
        total, terms = self.board.given(0), list[Term]()
        moments = list(self._each_moment(actions, pivot))
        crowded = sum(bool(arm and arm.value) for _, _, arm in moments) > 1
        for action, moment, arm in moments:
            total, size = total + moment, abs(action.size.value)
            if isinstance(action, Couple):
                terms.append(Term(moment.value, action.symbol, Amount(size, "torque")))
            elif arm and abs(arm.value) > NO_ARM * self.linkage.size:
                symbols = [action.symbol, self._name_arm(action, pivot, arm, crowded)]
                numbers = [Amount(size, "force"), Amount(abs(arm.value), "length")]
                terms.append(Term(moment.value, joined(symbols, " · "), joined(numbers, " × ")))
        return total, terms

    def _name_arm(self, force: Force, pivot: str, arm: Number, passing: bool) -> Words:
        """An arm that lies along the link goes by its ends. Any other is drawn, and numbered."""
        apart = abs(self.space.points[force.point].at - self.space.points[pivot].at)
        if apart - abs(arm.value) < NOTHING * apart:
            return self.space.pair(pivot, force.point)
        self._arms += 1
        name = say("forces.symbol.arm", n=self._arms)
        self.bodies[force.link].show_arm(force, pivot, name, passing)
        return name

    def _explain(
        self,
        key: str,
        pivot: str,
        total: Number,
        terms: list[Term],
        **words: Words,
    ) -> None:
        if not terms:
            self.board.explain(say("forces.moments.none", p=Name(pivot), symbol=words["symbol"]))
            return
        # The sum is written so that it comes out positive; the sense is told in words.
        sign = -1 if total.value < 0 else 1
        terms = sorted(terms, key=lambda term: sign * term.value < 0)
        sums = written_out(terms, sign)
        if len(terms) > _MOST_TERMS:
            sums[1] = Amount(abs(total.value), "torque")
        if len(terms) > 2 * _MOST_TERMS:
            sums[0] = say("forces.moments.sum")
        if key == "force" and len(terms) > 1:
            sums = [joined(["(", each, ")"], "") for each in sums]
        self.board.explain(
            say(f"forces.moments.{key}", p=Name(pivot), symbols=sums[0], numbers=sums[1], **words)
        )
