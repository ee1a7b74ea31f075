"""What the names in a question mean, and which method answers them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from constructions.problems.fields import FieldError, Key
from constructions.problems.names import Names, loose, unknown_name
from constructions.problems.quantities import of_result
from constructions.solving.reporting import whole_of
from constructions.solving.stated import Stated
from graphic.errors import ProblemError

# With more results than this, methods that `solve` leaves out are too slow to search for a name.
MANY_RESULTS = 100
_ALONG = ("2", "distance")  # these go with a result: its second solution, and where it is


class Offer:
    """All that one method can give."""

    def __init__(self, problem: Stated, name: str) -> None:
        self.name, self.method, self._model = name, problem.method(name), problem.model
        self.board = problem.construct(name)
        analytic = self.method.analyse(problem.model)
        self.results = {
            name: of_result(result, analytic.get(name))
            for name, result in self.board.results.items()
            if name in analytic
        }
        terms = list(self.method.terms(problem.model, self.board))
        self.quantities = {term.quantity.name: term.quantity for term in terms} | self.results
        linkage = getattr(problem.model, "equivalent", None)
        links = {name: link.points for name, link in linkage.links.items()} if linkage else {}
        self.names = Names(self.results, terms, links, problem.notation, problem.kind_name)

    def gives(self, name: str) -> bool:
        whole = whole_of(name, self.quantities)
        return whole in self.results or (
            whole in self.quantities and bool(self.method.analyse_terms(self._model, [whole]))
        )

    def one(self, typed: str) -> str | None:
        """The quantity of this name."""
        found = self.quantities.get(typed) or self.names.find(typed) or self.names.side(typed)
        return found.name if found and self.gives(found.name) else None

    def all(self, typed: str) -> list[str]:
        """A quantity with those that go with it, or the main ones of a whole sort."""
        if typed not in self.quantities and (sort := self._of_sort(loose(typed))):
            return sort
        name = self.one(typed)
        if name is None:
            return []
        along = [] if f"{name}.1" in self.quantities else [f"{name}.{tail}" for tail in _ALONG]
        return [name, *(each for each in along if each in self.quantities)]

    def _of_sort(self, word: str) -> list[str]:
        """Such as "rubbing", "forces", "omega.4" or, as in homework, a diagram's name."""
        words = {word, word.removesuffix("s"), word.replace("ities", "ity")}
        found = []
        for name, quantity in self.results.items():
            parts, diagram = name.split("."), quantity.diagram
            heads = [".".join(parts[:n]) for n in range(1, len(parts))]
            if loose(name) == word:
                return []
            if words & {loose(each) for each in (*heads, diagram.name if diagram else "?")} - {""}:
                found.append(quantity.result)
        best = min((result.rank for result in found), default=0)
        return [result.name for result in found if result.rank == best]


class Asking:
    """Methods are constructed as they are come to, the usual one first."""

    def __init__(self, problem: Stated) -> None:
        self.problem = problem
        self._offers: dict[str, Offer | ProblemError | None] = {}

    def offers(self, unbidden: bool = False) -> Iterator[Offer]:
        """With `unbidden`, only of the methods that `solve` works."""
        problem, model = self.problem, self.problem.model
        for name in self._in_turn(unbidden):
            if name not in self._offers:
                try:
                    applies = problem.method(name).applies(model)
                    self._offers[name] = Offer(problem, name) if applies else None
                except ProblemError as error:
                    self._offers[name] = error
            if isinstance(offer := self._offers[name], Offer):
                yield offer

    def _in_turn(self, unbidden: bool) -> Iterator[str]:
        problem, rest = self.problem, []
        yield problem.usual_method
        for name in (name for name in problem.kind.methods if name != problem.usual_method):
            if problem.method(name).asked(problem.model):
                yield name
            else:
                rest.append(name)
        usual = self._offers[problem.usual_method]
        if not unbidden and isinstance(usual, Offer) and len(usual.results) <= MANY_RESULTS:
            yield from rest

    def meanings(self, typed: str, key: Key, several: bool = True) -> tuple[Offer, list[str]]:
        """The first method that knows a name, and the results that it stands for."""
        for offer in self.offers():
            try:
                names = offer.all(typed) if several else list(filter(None, [offer.one(typed)]))
            except ProblemError as error:
                raise FieldError(key, str(error)) from None
            if names:
                return offer, names
        if isinstance(fault := self._offers[self.problem.usual_method], ProblemError):
            raise fault
        known = [q.result for offer in self.offers() for q in offer.results.values()]
        raise FieldError(key, str(unknown_name(typed, known)))

    def best_method(self, names: Sequence[str]) -> str:
        """The one that gives most of them, and then the one that measures most.

        Of equals it is the usual one, the kind's main one, or the one with least besides.
        """
        main = next(iter(self.problem.kind.methods))

        def merit(offer: Offer) -> tuple[int, int, bool, bool, int]:
            given = [whole_of(name, offer.quantities) for name in names if offer.gives(name)]
            measured = sum(bool(offer.quantities[name].nodes) for name in given)
            usual = offer.name == self.problem.usual_method
            return len(given), measured, usual, offer.name == main, -len(offer.results)

        first = next(self.offers())
        if merit(first)[:2] == (len(names), len(names)):
            return first.name
        come_to = [offer for offer in self._offers.values() if isinstance(offer, Offer)]
        return max([*come_to, *self.offers(unbidden=True)], key=merit).name
