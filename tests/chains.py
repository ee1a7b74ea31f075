"""Random linkages of a driver and dyads of all five kinds, as problem tables in exact points."""

import cmath
import math
import random
from itertools import count

KINDS = ("RRR", "RRP", "RPR", "RPP", "PRP")


def random_chain(seed, dyads=None, kinds=KINDS):
    """A well-conditioned chain. Each dyad hangs on the links before it."""
    rng = random.Random(seed)
    chain = _Chain(rng)
    for _ in range(dyads or rng.randint(1, 3)):
        getattr(chain, rng.choice(kinds))()
    return {
        "kind": "linkage",
        "points": {name: [at.real, at.imag] for name, at in chain.points.items()},
        "links": chain.links,
        "slider": chain.sliders,
        "driver": {
            "link": "2",
            "speed": f"{rng.choice((-1, 1)) * rng.randint(2, 40)} rad/s",
            "acceleration": f"{rng.choice((0, rng.randint(-300, 300)))} rad/s^2",
        },
    }


class _Chain:
    def __init__(self, rng):
        self.rng = rng
        self.names = (f"{letter}{n or ''}" for n in count() for letter in "ABCDEFGHJLMNQRSTUVWXYZ")
        self.points = {"O": 0j}
        self.links = {"1": ["O"], "2": ["O"]}
        self.sliders = []
        self.point("2", self.away(0j, 30, 60))

    def away(self, at, low=50, high=110, angle=None):
        angle = self.rng.uniform(0, math.tau) if angle is None else angle
        place = at + cmath.rect(self.rng.uniform(low, high), angle)
        return complex(round(place.real, 1), round(place.imag, 1))

    def skew(self, angle):
        """An angle that is well off the given line."""
        return angle + self.rng.choice((-1, 1)) * self.rng.uniform(0.7, math.pi - 0.7)

    def point(self, link, at):
        name = next(self.names)
        self.points[name] = at
        self.links[link].append(name)
        return name

    def link(self, *points):
        name = str(len(self.links) + 1)
        self.links[name] = list(points)
        return name

    def hosts(self):
        """A moving link and another, to hang a dyad on."""
        moving = self.rng.choice(list(self.links)[1:][-2:])
        others = [link for link in self.links if link != moving]
        return moving, "1" if self.rng.random() < 0.65 else self.rng.choice(others)

    def pin(self, link):
        """A new point of the link, or now and then one that it has: several links on one pin."""
        last = self.links[link][-1]
        if last not in self.links["1"] and self.rng.random() < 0.5:
            return last
        return self.point(link, self.away(self.points[last], 30, 60))

    def slide(self, block, guide, angle):
        self.sliders.append({"block": block, "guide": guide, "angle": round(math.degrees(angle))})

    def RRR(self):
        first, second = self.hosts()
        a = self.pin(first)
        coupler = self.link(a)
        b = self.point(coupler, self.away(self.points[a]))
        angle = self.skew(cmath.phase(self.points[b] - self.points[a]))
        self.link(self.point(second, self.away(self.points[b], angle=angle)), b)

    def RRP(self):
        first, second = self.hosts()
        a = self.pin(first)
        b = self.point(self.link(a), self.away(self.points[a]))
        across = cmath.phase(self.points[b] - self.points[a]) + math.pi / 2
        self.slide(self.link(b), second, self.skew(across))

    def RPR(self):
        first, second = self.hosts()
        a = self.pin(first)
        pivot = self.point(second, self.away(self.points[a]))
        angle = cmath.phase(self.points[a] - self.points[pivot]) + self.rng.uniform(-0.5, 0.5)
        block, lever = self.link(a), self.link(pivot)
        self.point(lever, self.away(self.points[pivot], 60, 130, angle))
        self.slide(block, lever, angle)

    def RPP(self):
        first, second = self.hosts()
        a, angle = self.pin(first), self.rng.uniform(0, math.tau)
        block, yoke = self.link(a), self.link()
        self.point(yoke, self.away(self.points[a]))
        self.slide(block, yoke, angle)
        self.slide(yoke, second, self.skew(angle))

    def PRP(self):
        first, second = self.hosts()
        angle, block = self.rng.uniform(0, math.tau), self.link()
        a = self.point(block, self.away(self.points[self.links[first][-1]]))
        self.slide(block, first, angle)
        self.slide(self.link(a), second, self.skew(angle))
