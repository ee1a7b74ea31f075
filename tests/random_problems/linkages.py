"""Linkages, with now and then their loads, masses and flywheel."""

import math
import tomllib

from chains import random_chain

from constructions.examples import gallery
from random_problems.cords import corded

_SHAPES = [
    "direct-contact",
    "double-butterfly-centres",
    "elliptic-trammel",
    "five-bar",
    "hydraulic-ram",
    "pin-in-slot",
    "rolling-wheel",
    "scotch-yoke",
    "shaper",
    "slotted-lever",
    "stephenson-six-bar",
    "watt-six-bar",
]


def four_bar(dice):
    crank = dice.number(20, 60, 10)
    ground, coupler, rocker = (dice.number(40, 140, 20) for _ in range(3))
    if dice.round and dice.chance(0.4):  # a change point: parallelogram, kite, or neither
        coupler, rocker = dice.choice(
            [(ground, crank), (crank, ground), (coupler, max(10, ground + crank - coupler))]
        )
    if dice.chance(0.15):
        crank, ground = ground, crank
    table = {"ground": ground, "crank": crank, "coupler": coupler, "rocker": rocker}
    table |= dice.some(0.25, assembly="crossed", ground_angle=dice.angle())
    return _shorthand(dice, table, ["A", "A", "B"])


def slider_crank(dice):
    crank = dice.number(20, 100, 20)
    table = {"crank": crank, "rod": round(crank * dice.number(1, 5, 0.5), 2)}
    table |= dice.some(0.4, offset=dice.number(-40, 40, 20))
    return _shorthand(dice, table, ["A", "A", "B"])


def linkage(dice):
    table = dice.choice((_chain, _chain, _slotted_lever, _reshaped, _reshaped, corded, corded))(
        dice
    )
    moving = [(link, points[-1]) for link, points in table["links"].items() if link != "1"]
    if dice.chance(0.15) and len(table["links"]) <= 6:
        table |= _loads(dice, dict(moving))
    return table | dice.some(0.1, normal="triangle")


def mobility(dice):
    table = _chain(dice)
    del table["driver"]
    if dice.chance():  # one more bar, which locks it or is redundant
        table["links"]["bar"] = dice.sample(list(table["points"]), 2)
    return table


def _driver(dice):
    gain = dice.amount(-200, 200, 50, "rad/s^2")
    return {"angle": dice.angle(), "speed": dice.speed()} | dice.some(0.3, acceleration=gain)


def _shorthand(dice, table, points):
    table["driver"] = _driver(dice)
    if dice.chance():
        place = {"distance": dice.number(20, 120, 20), "angle": dice.angle()}
        table["carried"] = {"C": {"on": ["A", "B"], **place}}
    if dice.chance(0.3):
        table |= _loads(dice, dict(zip("234", points, strict=True)))
    if dice.chance(0.35):
        table |= _as_worded(dice, table)
    cycle = dice.some(0.15, stations=dice.choice((6, 8, 12, 24)), output=dice.choice("34"))
    return table | {"cycle": cycle} | dice.some(0.1, normal="triangle")


def _as_worded(dice, table):
    """The pose apart from the driver, and the speed on something else than the crank."""
    poses = [
        {"link": "2", "angle": dice.angle()},
        {"link": "3", "angle": dice.number(-30, 60, 15)},
        {"link": "3", "relative_to": "2", "angle": dice.angle()},
        {"point": "A", dice.choice("xy"): dice.number(-20, 20, 10)},
    ]
    if "rod" in table:
        since = dice.choice(("from IDC", "from ODC", "before TDC"))
        poses += [{"angle": f"{dice.angle()} {since}"}] * 2
        poses += [{"travel": f"{dice.number(0, 100, 25)} % {since}"}] * 2
    else:
        poses += [{"link": "4", "angle": dice.number(60, 150, 15)}]
        poses += [{"between": "AO4", "distance": dice.number(40, 140, 20)}]
    gain = dice.some(0.5, acceleration=dice.amount(-20, 20, 10, "m/s^2"))
    speed = {"speed": dice.amount(1, 5, 1, "m/s"), **gain}
    point = dice.choice(["A", "B", *table.get("carried", ())])
    drivers = (
        {"link": dice.choice("23"), "speed": dice.speed()},
        {"link": "3", "relative_to": "2", "speed": dice.speed()},
        {"point": point, "direction": dice.choice(("left", "right")), **speed},
        {"radius": dice.number(20, 100, 20), **speed},
    )
    return {"pose": dice.choice(poses), "driver": dice.choice(drivers)}


def _loads(dice, points):
    """`points` has one point of each moving link."""
    links, loads, masses = list(points), [], []
    for link in dice.sample(links, min(len(links), dice.randint(0, 2))):
        force = {"at": points[link], "force": dice.amount(0, 2000, 500, "N"), "angle": dice.angle()}
        torque = {"torque": dice.amount(-60, 60, 20, "N m")}
        loads.append({"link": link} | dice.choice((force, force, torque)))
        loads[-1] |= dice.some(0.3, acts="resisting")
    for link in dice.sample(links, min(len(links), dice.randint(not loads, 3))):
        masses.append({"link": link, "mass": dice.amount(1, 10, 1, "kg"), "centre": points[link]})
        masses[-1] |= dice.some(inertia=dice.amount(0, 0.05, 0.01, "kg m^2"))
    table = {"load": loads, "mass": masses} | dice.some(0.4, gravity="9.81 m/s^2")
    wheel = dice.one(
        inertia=dice.amount(5, 50, 5, "kg m^2"), speed_fluctuation=dice.number(0.02, 0.1, 0.02)
    )
    if dice.chance(0.4):
        return table | {"pins": dice.number(10, 40, 10), "friction": dice.number(0.05, 0.5, 0.05)}
    return table | dice.some(0.6, flywheel=wheel)


def _chain(dice):
    table = random_chain(dice.getrandbits(32), dice.choice((1, 1, 1, 2, 2, 3)))
    if dice.round:
        table["points"] = {p: [round(x, -1) for x in at] for p, at in table["points"].items()}
        for slider in table["slider"]:
            slider["angle"] = 15 * round(slider["angle"] / 15)
    return table


def _slotted_lever(dice):
    """It swings or turns fully, and its slot may pass beside its pivot."""
    crank, centres, driver = dice.number(20, 100, 20), dice.number(20, 120, 20), _driver(dice)
    turn = math.radians(driver["angle"])
    x, y = crank * math.cos(turn), crank * math.sin(turn)
    offset = dice.some(0.4, offset=dice.number(-40, 40, 20))
    return {
        "points": {"O2": [0, 0], "O4": [0, -centres]},
        "sketch": {"A": [round(x), round(y)], "C": [round(2 * x), round(2 * y + centres)]},
        "links": {"1": ["O2", "O4"], "2": ["O2", "A"], "3": ["A"], "4": ["O4", "C"]},
        "lengths": {"O2-A": crank, "O4-C": 1.25 * (crank + centres)},
        "slider": [{"block": "3", "guide": "4", "along": ["O4", "C"], **offset}],
        "driver": {"link": "2", **driver},
    }


def _reshaped(dice):
    table = tomllib.loads(gallery()[dice.choice(_SHAPES)].read_text(encoding="utf-8"))
    if "contact" not in table or "sketch" in table:  # else the points must keep the contact
        for at in table["points"].values():
            at[:] = [round(x + dice.number(-10, 10, 10), -1 if dice.round else 2) for x in at]
    if isinstance(driver := table["driver"], dict) and "angle" in driver:
        driver["angle"] = 15 * round(driver["angle"] / 15) + dice.number(-30, 30, 15)
    return {key: value for key, value in table.items() if key not in ("title", "method")}
