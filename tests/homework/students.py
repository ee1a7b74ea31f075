"""Simulated students, who draw by the textbook with a pencil of their own.

They import nothing of the product. They share with it only the size of a hand's errors (here
uniform, within ±0.5 mm and ±0.5°) and the list of mistakes.
"""

import cmath
import math
import random

MISTAKES = {
    "four-bar": ["normal-omitted", "normal-reversed", "image-mirrored", "wrong-assembly"],
    "slider-crank": ["normal-omitted", "normal-reversed"],
    "slotted-lever": ["coriolis-omitted", "coriolis-reversed", "coriolis-halved"],
    "shaper": ["coriolis-omitted", "coriolis-reversed", "coriolis-halved", "normal-omitted"],
}
ANYWHERE = ["driver-reversed", "rpm-as-rad-per-s", "wrong-scale", "parallel-for-perpendicular"]
MISTAKES = {name: own + ANYWHERE for name, own in MISTAKES.items()}
for name in ("four-bar", "slider-crank"):
    MISTAKES[name].append("relative-reversed")


def set_problem(mechanism, seed):
    """Dimensions in metres, and the problem file that states them."""
    pick = random.Random(f"{mechanism} {seed}")
    mm = {"crank": pick.randrange(40, 65, 5)}
    angle = pick.choice([*range(25, 70), *range(110, 155)])
    rpm = pick.randrange(120, 900, 30) * pick.choice((1, -1))
    driver = f'[driver]\nlink = "2"\nangle = {angle}\nspeed = "{rpm} rpm"\n'
    if mechanism == "four-bar":
        mm |= {"ground": pick.randrange(130, 160, 5), "coupler": pick.randrange(120, 150, 5)}
        mm |= {"rocker": pick.randrange(85, 110, 5)}
        text = 'kind = "four-bar"\n' + "".join(f"{k} = {v}\n" for k, v in mm.items())
        mm |= {"arm": pick.randrange(60, 100, 5)}
        text += f'carried.C = {{ on = ["A", "B"], distance = {mm["arm"]}, angle = 40 }}\n'
    elif mechanism == "slider-crank":
        mm |= {"rod": pick.randrange(130, 190, 10)}
        text = 'kind = "slider-crank"\n' + "".join(f"{k} = {v}\n" for k, v in mm.items())
    else:
        mm |= {"ground": pick.randrange(90, 120, 5), "lever": 200, "rod": 80, "height": 130}
        ram = mechanism == "shaper"
        side = 1 if angle < 90 else -1
        text = (
            f'kind = "linkage"\npoints = {{ O2 = [0, 0], O4 = [0, {-mm["ground"]}] }}\n'
            f"sketch = {{ A = [{30 * side}, 30], C = [{50 * side}, 90]"
            f"{f', D = [{50 * side + 70}, 130]' * ram} }}\n"
            'links = { 1 = ["O2", "O4"], 2 = ["O2", "A"], 3 = ["A"], 4 = ["O4", "C"]'
            + ', 5 = ["C", "D"], 6 = ["D"]'
            * ram
            + f" }}\nlengths = {{ O2-A = {mm['crank']}, O4-C = 200{', C-D = 80' * ram} }}\n"
            'slider = [{ block = "3", guide = "4", along = ["O4", "C"] }'
            + ', { block = "6", guide = "1", angle = 0, through = [0, 130] }' * ram
            + "]\n"
        )
    data = {name: value / 1000 for name, value in mm.items()}
    return data | {"angle": math.radians(angle), "rpm": rpm}, text + driver


class Paper:
    """One diagram. Its points are in SI units, and its errors in millimetres."""

    def __init__(self, chance, scale, steady):
        self.chance, self.scale, self.steady = chance, scale, steady
        self.points = [0j]

    def off(self, most=0.5):
        return 0 if self.steady else self.chance.uniform(-most, most)

    def direction(self, like):
        return cmath.rect(1, cmath.phase(like) + math.radians(self.off()))

    def mark(self, at):
        radius = 0.5 * math.sqrt(abs(self.off(1))) * self.scale
        self.points.append(at + cmath.rect(radius, self.off(math.pi)))
        return self.points[-1]

    def lay_off(self, start, like, length):
        self.points.append(start + self.direction(like) * (length + self.off() * self.scale))
        return self.points[-1]

    def cross(self, p, like_p, q, like_q):
        u, v = self.direction(like_p), self.direction(like_q)
        return self.mark(p + u * ((q - p) / v).imag / (u / v).imag)

    def arcs(self, p, r, q, s, side):
        r, s, d = r + self.off() * self.scale, s + self.off() * self.scale, abs(q - p)
        turn = math.acos((r * r + d * d - s * s) / (2 * r * d))
        return self.mark(p + cmath.rect(r, cmath.phase(q - p) + side * turn))

    def arc_on_level(self, p, r, height):
        r += self.off() * self.scale
        return self.mark(complex(p.real + math.sqrt(r * r - (height - p.imag) ** 2), height))

    def ruler(self, p, q):
        millimetres = abs(q - p) / self.scale + self.off(0.25)
        return (abs(q - p) / self.scale if self.steady else round(2 * millimetres) / 2) * self.scale

    def vector(self, p, q):
        return self.ruler(p, q) * self.direction(q - p)


class Student:
    def __init__(self, mechanism, data, seed, mistake=None):
        self.chance = random.Random(seed)
        self.data, self.mistake = data, mistake
        self.always = self.chance.random() < 0.5  # whether the mistake is made at every chance
        work = getattr(self, mechanism.replace("-", "_"))
        # A rough sketch first, to choose round scales at which each diagram is 75 to 190 mm across.
        self.papers = [Paper(self.chance, 1.0, steady=True) for _ in range(3)]
        self.values = {}
        work(*self.papers)
        self.scales = [self._round_scale(paper) for paper in self.papers]
        work(*[Paper(self.chance, scale, steady=False) for scale in self.scales])
        if mistake == "wrong-scale":
            factor = self.chance.choice((2, 0.5, 2.5, 10, 0.1))
            letters = self.chance.choice((("v", "ω"), ("a", "α")))
            self.values = {k: v * factor if k[0] in letters else v for k, v in self.values.items()}

    def rows(self):
        """Most of what was found, as a student might type it."""
        chance, rows = self.chance, []
        if chance.random() < 0.5:
            units = {"length": "m", "velocity": "m/s", "acceleration": "m/s^2"}
            for (name, unit), scale in zip(units.items(), self.scales, strict=True):
                rows.append((f"scale.{name}", f"1 mm = {scale:g} {unit}", "", ""))
        for name, value in self.values.items():
            unit = {"v": "m/s", "a": "m/s^2", "ω": "rad/s", "α": "rad/s^2"}[name[0]]
            if isinstance(value, complex):
                way = f"{math.degrees(cmath.phase(value)) % 360:.0f}"
            else:
                way = "ccw" if value > 0 else "cw"
            if chance.random() < 0.9:
                rows.append((name, f"{float(f'{abs(value):.3g}'):g}", unit, way))
        return rows

    def _round_scale(self, paper):
        xs, ys = [p.real for p in paper.points], [p.imag for p in paper.points]
        across = math.hypot(max(xs) - min(xs), max(ys) - min(ys))
        rounds = [k * 10.0**n for n in range(-6, 5) for k in (1, 2, 2.5, 5)]
        return self.chance.choice([scale for scale in rounds if 75 <= across / scale <= 190])

    def made(self, mistake, first=True):
        return self.mistake == mistake and (first or self.always)

    def normal(self, paper, start, inward, size, first):
        if self.made("normal-omitted", first):
            return start
        return paper.lay_off(start, inward, -size if self.made("normal-reversed", first) else size)

    def square(self, link, first):
        return link if self.made("parallel-for-perpendicular", first) else link * 1j

    def rate(self, paper, p, q, arm, length):
        return math.copysign(paper.ruler(p, q) / length, ((q - p) / arm).imag)

    def crank(self, space, velocity, acceleration):
        length, rpm = self.data["crank"], self.data["rpm"]
        omega = rpm if self.made("rpm-as-rad-per-s") else rpm * math.tau / 60
        omega *= -1 if self.made("driver-reversed") else 1
        at = space.lay_off(0j, cmath.rect(1, self.data["angle"]), length)
        self.values = {"vA": omega * length * velocity.direction(at * 1j)}
        a = velocity.lay_off(0j, at * 1j, omega * length)
        return at, a, acceleration.lay_off(0j, -at, omega**2 * length)

    def four_bar(self, space, velocity, acceleration):
        coupler, rocker, arm = (self.data[name] for name in ("coupler", "rocker", "arm"))
        at_a, a, aa = self.crank(space, velocity, acceleration)
        pivot = space.lay_off(0j, 1, self.data["ground"])
        at_b = space.arcs(at_a, coupler, pivot, rocker, -1 if self.made("wrong-assembly") else 1)
        ab, ob = at_b - at_a, at_b - pivot
        b = velocity.cross(a, self.square(ab, True), 0j, self.square(ob, False))
        ends = (b, a) if self.made("relative-reversed") else (a, b)
        n3 = self.normal(acceleration, aa, -ab, velocity.ruler(a, b) ** 2 / coupler, True)
        n4 = self.normal(acceleration, 0j, -ob, velocity.ruler(0j, b) ** 2 / rocker, False)
        bb = acceleration.cross(n3, ab * 1j, n4, ob * 1j)
        turn = cmath.rect(1, math.radians(-40 if self.made("image-mirrored") else 40))
        c, cc = (
            paper.lay_off(p, (q - p) * turn, paper.ruler(p, q) * arm / coupler)
            for paper, p, q in ((velocity, a, b), (acceleration, aa, bb))
        )
        self.values |= {
            "vB": velocity.vector(0j, b),
            "v_BA": velocity.vector(*ends),
            "vC": velocity.vector(0j, c),
            "ω3": self.rate(velocity, *ends, ab, coupler),
            "ω4": self.rate(velocity, 0j, b, ob, rocker),
            "aB": acceleration.vector(0j, bb),
            "a^t_B/A": acceleration.vector(n3, bb),
            "aC": acceleration.vector(0j, cc),
            "α3": self.rate(acceleration, n3, bb, ab, coupler),
            "α4": self.rate(acceleration, n4, bb, ob, rocker),
        }

    def slider_crank(self, space, velocity, acceleration):
        self.rod(space, velocity, acceleration, *self.crank(space, velocity, acceleration), "AB3")

    def rod(self, space, velocity, acceleration, start, a, aa, names):
        (p, q, link), rod, first = names, self.data["rod"], names == "AB3"
        ab = space.arc_on_level(start, rod, self.data.get("height", 0)) - start
        b = velocity.cross(a, self.square(ab, first), 0j, 1)
        ends = (b, a) if self.made("relative-reversed") else (a, b)
        normal = self.normal(acceleration, aa, -ab, velocity.ruler(a, b) ** 2 / rod, first)
        bb = acceleration.cross(normal, ab * 1j, 0j, 1)
        self.values |= {
            f"v{q}": velocity.vector(0j, b),
            f"v{q}/{p}": velocity.vector(*ends),
            f"ω{link}": self.rate(velocity, *ends, ab, rod),
            f"a{q}": acceleration.vector(0j, bb),
            f"α{link}": self.rate(acceleration, normal, bb, ab, rod),
        }

    def slotted_lever(self, space, velocity, acceleration):
        at_a, a, aa = self.crank(space, velocity, acceleration)
        pivot, lever = space.lay_off(0j, -1j, self.data["ground"]), self.data["lever"]
        slot, reach = at_a - pivot, space.ruler(pivot, at_a)
        if self.made("parallel-for-perpendicular"):  # here it is the sliding line that is square
            a4 = velocity.cross(0j, slot, a, slot * 1j)
        else:
            a4 = velocity.cross(0j, slot * 1j, a, slot)
        omega = self.rate(velocity, 0j, a4, slot, reach)
        times = {"coriolis-omitted": 0, "coriolis-reversed": -2, "coriolis-halved": 1}
        size = times.get(self.mistake, 2) * omega * velocity.ruler(a4, a)
        corner = acceleration.lay_off(aa, (a - a4) * 1j, -size) if size else aa
        normal = self.normal(acceleration, 0j, -slot, omega**2 * reach, True)
        aa4 = acceleration.cross(normal, slot * 1j, corner, slot)
        c, cc = (
            paper.lay_off(0j, p, paper.ruler(0j, p) * lever / reach)
            for paper, p in ((velocity, a4), (acceleration, aa4))
        )
        self.values |= {
            "vA4": velocity.vector(0j, a4),
            "v_A3/A4": velocity.vector(a4, a),
            "vC": velocity.vector(0j, c),
            "ω4": omega,
            "aC": acceleration.vector(0j, cc),
            "α4": self.rate(acceleration, normal, aa4, slot, reach),
        }
        return space.lay_off(pivot, slot, lever), c, cc

    def shaper(self, *papers):
        self.rod(*papers, *self.slotted_lever(*papers), "CD5")
