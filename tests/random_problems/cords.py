"""Linkages with cords."""


def corded(dice):
    table = dice.choice((_lifted_bar, _spool, _sling, _hung_bar, _collar))(dice)
    driver = table["driver"]
    unit, top = ("m", 2) if driver.pop("slides", False) else ("rad", 8)
    driver["speed"] = dice.amount(-top, top, top / 2, f"{unit}/s")
    driver |= dice.some(acceleration=dice.amount(-10, 10, 5, f"{unit}/s^2"))
    return table


def _lifted_bar(dice):
    """Either end drives, and the driver may move it from the given pose."""
    radius = dice.number(40, 80, 20)
    driver = dice.choice(({"link": "2", "angle": dice.number(0, 60, 15)}, {"link": "3"}))
    return {
        "points": {"O": [0, 0], "Q": [-100, dice.number(500, 700, 100)], "B": [400, 200]},
        "sketch": {"W": [-100 - radius, 100]},
        "links": {"1": ["O", "Q"], "2": ["O", "B"], "3": ["Q"], "4": ["W"]},
        "cord": [{"path": ["B", {"centre": "Q", "radius": radius}, "W"]}],
        "driver": driver,
    }


def _spool(dice):
    hub = {"centre": "O", "radius": dice.number(100, 400, 100)}
    ground = {"link": "1", "through": [0, 0], "angle": 0}
    rim = {"link": "2", "centre": "O", "radius": 300}
    return {
        "points": {"O": [0, 300], "P": [0, 600], "A": [900, dice.number(0, 600, 100)]},
        "links": {"1": [], "2": ["O", "P"], "3": ["A"]},
        "contact": [{"motion": "rolling", "between": [rim, ground]}],
        "cord": [{"path": [hub | {"side": dice.choice(("top", "bottom"))}, "A"]}],
        "driver": {"link": "3", "slides": True},
    }


def _sling(dice):
    """A pulley on a guide, in cords that may spread."""
    radius, spread = dice.number(50, 100, 50), dice.choice((0, dice.number(100, 300, 100)))
    pulley = {"centre": "C", "link": "3", "radius": radius}
    drum = {"centre": "D", "radius": 60, "side": "right"}
    return {
        "points": {"F": [-radius - spread, 400], "D": [radius - 60, 500], "C": [0, 0]},
        "links": {"1": ["F", "D"], "2": ["D"], "3": ["C"], "4": ["C"]},
        "slider": [{"block": "4", "guide": "1", "angle": 90}],
        "cord": [{"path": ["F", pulley, drum]}],
        "driver": {"link": "2"},
    }


def _hung_bar(dice):
    """A four-bar whose rocker is a cord."""
    return {
        "points": {"O": [0, 0], "A": dice.place(100, 50), "B": [400, 50]}
        | {"F": [dice.number(300, 500, 100), 400]},
        "links": {"1": ["O", "F"], "2": ["O", "A"], "3": ["A", "B"]},
        "cord": [{"path": ["F", "B"]}],
        "driver": {"link": "2"},
    }


def _collar(dice):
    driver = dice.choice(({"link": "2", "position": dice.number(-100, 100, 50)}, {"link": "3"}))
    return {
        "points": {"A": [dice.number(200, 600, 100), 0], "E": [0, 300], "W": [0, -200]},
        "links": {"1": ["E"], "2": ["A"], "3": ["W"]},
        "slider": [{"block": "2", "guide": "1", "angle": dice.number(-30, 30, 15)}],
        "cord": [{"path": ["A", "E", "W"]}],
        "driver": driver | {"slides": True},
    }
