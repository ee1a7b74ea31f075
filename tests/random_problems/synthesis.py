"""Four-bars to be found."""


def synthesis(dice):
    shape = dice.choice(("free", "free", "fixed", "moving", "rocker", "swing", "pairs", "function"))
    if shape == "swing":
        swing = dice.choice((dice.number(15, 150, 15), [dice.angle(), dice.angle()]))
        size = dice.one(rocker=dice.number(40, 100, 20), crank=20)
        return {"swing": swing} | size | dice.choice(({}, {"coupler": 150}, {"ground": 200}))
    if shape in ("pairs", "function"):
        return _generator(dice, shape)
    count = 2 if shape == "rocker" else dice.choice((2, 3, 3))
    table = {"positions": [{"C": dice.place(), "angle": dice.angle()} for _ in range(count)]}
    if shape == "rocker":
        return table | {"body": "rocker"} | dice.some(rocker=40)
    table |= {"coupler": dice.number(25, 100, 25)}
    table |= dice.some(0.3, dyad=True, sense=dice.choice(("cw", "ccw")))
    if count == 2:
        table |= dice.choice(({}, {}, {"crank": 150}, {"frame_line": {"angle": dice.angle()}}))
    names = {"free": [], "fixed": ["O2", "O4"], "moving": ["E", dice.choice(("F", "O4"))]}[shape]
    return table | {"pivots": {name: dice.place() for name in names}}


def _generator(dice, shape):
    links = [dice.some(0.7, start=dice.angle()) for _ in range(2)]
    sense, count = dice.choice((1, -1)), dice.choice((1, 2, 2))
    if shape == "function":
        table = {"function": dice.choice(("x^1.5", "1/x", "log x", "2x² - x")), "x": [1, 3]}
        links[0]["range"], links[1]["range"] = sense * dice.number(45, 120, 15), 90
    else:
        table, step = {}, sense * dice.number(15, 60, 15)
        links[0]["turns"] = [step, 2 * step][:count]
        links[1]["turns"] = [dice.number(-60, 90, 15) for _ in range(count)]
    return table | {"input": links[0], "output": links[1]} | dice.one(ground=100, crank=40)
