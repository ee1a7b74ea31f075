"""Engines to be balanced."""


def engine(dice):
    table = {"crank": dice.number(40, 120, 20), "speed": dice.speed()}
    table |= dice.some(0.8, rod_ratio=dice.number(3, 5, 1)) | dice.some(crank_angle=dice.angle())
    mass, count = dice.amount(1, 9, 1, "kg"), dice.randint(2, 6)
    balance = {"radius": 100} | dice.some(revolving="2 kg")
    shape = dice.choice(("fired", "listed", "unknown", "vee", "radial", "banks", "one", "wheels"))
    if shape in ("listed", "unknown", "banks"):
        listed = {
            name: {"mass": dice.amount(2, 6, 1, "kg"), "angle": dice.angle(), "plane": 150 * k}
            | ({"axis": dice.angle()} if shape == "banks" else dice.some(0.2, crank=70))
            for k, name in enumerate("ABCDEF"[: 4 if shape == "unknown" else count])
        }
        if shape == "unknown":
            del listed["B"]["mass"], listed["B"]["angle"], listed["C"]["angle"]
            del listed[dice.choice("CD")]["mass"]
        return table | {"cylinders": listed} | dice.some(reference=dice.number(-100, 500, 50))
    table |= {"mass": mass}
    if shape == "fired":
        order = dice.sample(range(1, count + 1), count)
        return table | {"firing_order": order, "strokes": dice.choice((2, 4)), "spacing": 120}
    if shape == "vee":
        angles = [dice.angle() for _ in range(dice.choice((1, 1, 2, 4)))]
        return table | {"vee": dice.number(30, 180, 30), "angles": angles, "spacing": 100}
    if shape == "radial":
        return table | {"radial": count} | dice.some(balance=balance)
    balance["fraction"] = dice.number(0.25, 1, 0.25)
    if shape == "one":
        return table | {"balance": balance}
    balance["planes"] = {"L": -300, "R": dice.number(500, 1100, 100)}
    return table | {"angles": [0, dice.angle()], "spacing": 400, "balance": balance}
