"""The machines that have a shorthand."""


def _driven(dice, table, angle=None):
    driver = {"angle": dice.angle() if angle is None else angle, "speed": dice.speed()}
    driver |= dice.some(0.3, acceleration=dice.amount(-200, 200, 50, "rad/s^2"))
    return table | {"driver": driver}


def _two_pivots(dice):
    table = {"crank": dice.number(20, 100, 20), "centre_distance": dice.number(40, 240, 40)}
    return table | dice.some(0.3, offset=dice.number(-20, 20, 10), ground_angle=dice.angle())


def slotted_lever(dice):
    return _driven(dice, _two_pivots(dice) | dice.some(lever=dice.number(200, 400, 50)))


def oscillating_cylinder(dice):
    return _driven(dice, _two_pivots(dice) | dice.some(rod=dice.number(100, 300, 50)))


def _quick_return(dice, crank, centres, lever, rod):
    table = {"crank": crank, "centre_distance": centres, "lever": lever, "rod": rod}
    return _driven(dice, table | dice.some(0.3, ram="left", ground_angle=dice.angle()))


def shaper(dice):
    ranges = (50, 150, 25), (200, 300, 50), (450, 600, 50), (150, 300, 50)
    return _quick_return(dice, *(dice.number(*each) for each in ranges))


def whitworth(dice):
    ranges = (125, 250, 25), (50, 100, 25), (100, 150, 25), (200, 500, 50)
    table = _quick_return(dice, *(dice.number(*each) for each in ranges))
    return table | dice.some(0.3, lever_angle=dice.angle(), ram_height=dice.number(-40, 40, 20))


def scotch_yoke(dice):
    table = dice.some(0.4, slot_angle=dice.number(45, 135, 15), ground_angle=dice.angle())
    return _driven(dice, table | {"crank": dice.number(20, 100, 20)})


def toggle(dice):
    table = {"crank": dice.number(40, 100, 20), "rod": dice.number(250, 500, 50)}
    table |= {"coupler": dice.number(300, 400, 50), "rocker": dice.number(150, 250, 50)}
    table |= {"pivot": [dice.number(-100, 100, 50), -350], "stroke_angle": dice.choice((0, 180))}
    return _driven(dice, table | dice.some(0.3, offset=dice.number(-40, 40, 20)))


def geneva_wheel(dice):
    table = dice.one(crank=dice.number(20, 100, 20), centre_distance=dice.number(50, 200, 50))
    return _driven(dice, table | {"slots": dice.randint(3, 8)}, dice.number(-60, 60, 15))


KINDS = {
    each.__name__.replace("_", "-"): each
    for each in (
        slotted_lever,
        shaper,
        whitworth,
        oscillating_cylinder,
        scotch_yoke,
        toggle,
        geneva_wheel,
    )
}
