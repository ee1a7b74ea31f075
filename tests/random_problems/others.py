"""The kinds that are no linkage."""

_LAWS = ("uniform", "parabolic", "harmonic", "double-harmonic", "cycloidal", "3-4-5", "4-5-6-7")


def cam(dice):
    base, lift = dice.number(30, 80, 10), dice.number(10, 30, 5)
    moves = dice.choice(("rise return", "rise dwell return", "rise dwell return dwell")).split()
    motion = [
        {move: over} if move == "dwell" else {move: lift, "over": over, "law": dice.choice(_LAWS)}
        for move, over in zip(moves, dice.spans(len(moves), dice.choice((45, 60))), strict=True)
    ]
    follower = {"type": dice.choice(("knife-edge", "roller", "roller", "flat-faced"))}
    if follower["type"] == "roller":
        follower["radius"] = dice.number(5, 15, 5)
    if dice.chance(0.3):
        follower |= {"pivot": dice.choice((2, -2)) * base, "arm": base * dice.number(1.5, 2, 0.5)}
    else:
        follower |= dice.some(0.4, offset=dice.number(-15, 15, 5))
    turning = dice.one(speed=dice.speed(), sense=dice.choice(("cw", "ccw")))
    return {"base_radius": base, "follower": follower, "motion": motion, **turning}


def _arc_cam(dice, count, **more):
    base = dice.number(20, 50, 5)
    sizes = {
        "lift": dice.number(6, 14, 2),
        "nose_radius": dice.number(4, 12, 2),
        "centre_distance": base + dice.number(-2, 4, 2),
        "ascent": dice.number(55, 85, 5),
        **more,
    }
    table = {key: sizes[key] for key in dice.sample(list(sizes), count)}
    others = dice.some(
        speed=dice.speed(), dwell=dice.number(10, 60, 10), angles=[dice.number(0, 180, 15)]
    )
    return {"base_radius": base, **table, **others}


def tangent_cam(dice):
    return _arc_cam(dice, 2) | {"follower": {"radius": dice.number(5, 20, 5)}}


def circular_arc_cam(dice):
    table = _arc_cam(dice, 3, flank_radius=dice.number(60, 160, 20))
    return table | dice.some(0.3, follower={"radius": dice.number(5, 20, 5)})


def connecting_rod(dice):
    length = dice.number(200, 600, 100)
    centre, gyration = (round(length * dice.number(0.2, 0.7, 0.1), 1) for _ in range(2))
    mass = dice.amount(1, 20, 1, "kg")
    return {"mass": mass, "length": length, "centre": centre, "radius_of_gyration": gyration}


def flywheel(dice):
    table = {"speed": dice.amount(120, 900, 60, "rpm")} | dice.one(
        inertia=dice.amount(50, 200, 50, "kg m^2"), speed_fluctuation=dice.number(0.02, 0.1, 0.02)
    )
    torque = dice.choice((_corners, _corners, _harmonics, _harmonics, _loops))(dice)
    return table | dice.one(drive=torque, resistance=torque)


def _corners(dice):
    angles = dice.cuts(dice.randint(2, 6), dice.choice((180, 360, 360, 720)))
    torques = [dice.number(-500, 2000, 500) for _ in angles[1:]]
    curve = [list(corner) for corner in zip(angles, [*torques, torques[0]], strict=True)]
    return {"unit": "N m", "curve": curve} | dice.some(0.3, cylinders=dice.randint(2, 4))


def _harmonics(dice):
    harmonics = [
        {"order": order} | {part: dice.amount(-1000, 1000, 500, "N m") for part in ("sin", "cos")}
        for order in dice.sample(range(1, 5), dice.randint(1, 3))
    ]
    table = {"mean": dice.amount(0, 3000, 1000, "N m"), "harmonics": harmonics}
    return table | dice.some(0.2, cylinders=dice.randint(2, 4))


def _loops(dice):
    areas = [(-1) ** k * dice.number(50, 200, 50) for k in range(dice.randint(1, 7))]
    areas.append(round(-sum(areas), 6))
    return {"areas": areas, "torque_scale": "1 mm = 500 N m", "angle_scale": "1 mm = 4 deg"}


def _tooth_form(dice):
    return {"module": dice.number(1, 8, 1), "pressure_angle": dice.choice((14.5, 15, 20, 20, 25))}


def gear_pair(dice):
    teeth = [round(dice.number(10, most, 5)) for most in (30, 80)]
    shift = [dice.number(-0.25, 0.5, 0.25) for _ in teeth]
    table = {"teeth": dice.sample(teeth, 2), **_tooth_form(dice)}
    table |= dice.some(0.3, shift=shift, speed=dice.speed())
    mate, place = dice.choice(("wheel", "wheel", "ring", "rack")), dice.choice((0, 1))
    if mate == "ring":
        table["teeth"][place] = -table["teeth"][1 - place] - round(dice.number(5, 70, 5))
    elif mate == "rack":
        table["teeth"][place], shift[place] = "rack", 0
        table["speed"] = dice.amount(0.5, 3, 0.5, "m/s")
    return table


def involute(dice):
    if dice.chance(0.3):
        return {"base_radius": dice.number(20, 80, 10), "unwind": dice.number(30, 360, 15)}
    table = {"teeth": round(dice.number(8, 60, 4)), **_tooth_form(dice)}
    return table | dice.some(0.3, shift=dice.number(-0.25, 0.5, 0.25))


def gear_train(dice):
    a, b, c, d = (round(dice.number(20, 60, 10)) for _ in range(4))
    speeds, shape = {"A": dice.speed()}, dice.choice(("compound", "planet", "compound planet"))
    if shape == "compound":
        gears = {"A": a, "B": b, "C": {"teeth": c, "shaft": "B"}, "D": d}
        return {"gears": gears, "meshes": [["A", "B"], ["C", "D"]], "speeds": speeds}
    planet, meshes = {"carrier": "arm"}, [["A", "B"], ["B", "D"]]
    gears = {"A": a, "B": {"teeth": b, **planet}, "D": {"teeth": a + 2 * b, "internal": True}}
    if shape == "compound planet":
        gears["C"], meshes[1][0] = {"teeth": c, "shaft": "B", **planet}, "C"
        gears["D"]["teeth"] = a + b + c
    speeds[dice.choice(("D", "arm"))] = dice.choice(("0 rpm", speeds["A"], dice.speed()))
    if dice.chance(0.3):
        gears["D"]["teeth"] = "?"
    loaded = dice.choice(("A", "D", "arm"))
    loads = dice.some(0.5, torques={loaded: dice.amount(10, 200, 10, "N m")})
    return {"module": 2, "gears": gears, "meshes": meshes, "speeds": speeds} | loads


def grashof(dice):
    lengths = {name: dice.number(40, 120, 20) for name in ("ground", "coupler", "rocker")}
    lengths["crank"] = dice.number(20, 40, 10)
    del lengths[dice.choice(list(lengths))]
    return lengths


def hooke_joint(dice):
    table = {"shaft_angle": dice.number(0, 60, 15), "speed": dice.speed()}
    return table | dice.some(angle=dice.angle(), stations=dice.choice((8, 12, 36)))


def quick_return(dice):
    shape = dice.choice(("shaper", "whitworth", "crank-rocker", "slider-crank"))
    table = {"type": shape} | dice.some(0.3, speed=dice.speed())
    short, long = dice.number(20, 40, 10), dice.number(60, 160, 20)
    if shape in ("shaper", "whitworth"):
        table |= {"time_ratio": dice.number(1.25, 3, 0.25), "stroke": dice.number(100, 300, 50)}
        return table | dice.one(centres=long, crank=long) | dice.some(rod=dice.number(200, 400, 50))
    table["time_ratio"] = dice.choice((1, 1.1, 1.25, 1.4, 1.5, 2)) if dice.round else None
    table["time_ratio"] = table["time_ratio"] or dice.number(1.02, 1.6, 0)
    if shape == "crank-rocker":
        table |= {"rocker": dice.number(60, 120, 20), "swing": dice.number(30, 90, 15)}
        known = dice.one(ground=long, crank=short, coupler=long)
    else:
        table["stroke"] = dice.number(50, 100, 10)
        known = dice.one(offset=short, crank=short, rod=long)
    return table | dice.some(0.8, **known)


def rigid_body(dice):
    points = {name: dice.place(200, 50) for name in "ABC"}
    if dice.chance():
        omega, alpha = dice.amount(-10, 10, 5, "rad/s"), dice.amount(-40, 40, 20, "rad/s^2")
        return {"points": points, "pivot": "A", "omega": omega} | dice.some(0.7, alpha=alpha)
    table = {"points": points}
    for key, unit in (("velocity", "m/s"), ("acceleration", "m/s^2")):
        known = {"magnitude": dice.amount(0, 10, 2, unit), "angle": dice.angle()}
        table[key] = {"A": known, "B": {"angle": dice.angle()}}
        for name in "ABC"[dice.choice((0, 1, 3, 3)) :]:
            size = dice.amount(-10, 10, 2, unit)
            forms = {"x": size}, {"y": size}, {"component": size, "along": dice.angle()}
            table[key][name] = dice.choice(forms)
        if "magnitude" in table[key]["A"]:
            table[key].pop("C", None)
    return table


def rotor(dice):
    def mass(**keys):
        known = {"mass": dice.amount(2, 10, 2, "kg"), "radius": dice.number(50, 150, 50)}
        return known | {"angle": dice.angle()} | keys

    shape, names = dice.choice(("one", "two", "bearings", "angles")), "ABCD"[: dice.randint(1, 4)]
    if shape == "one":
        return {"masses": {name: mass() for name in names} | {"M": {"radius": 100}}}
    masses = {name: mass(plane=dice.number(-100, 700, 100)) for name in names}
    if shape == "bearings":
        return {"masses": masses, "bearings": {"L": 0, "R": 600}, "speed": dice.speed()}
    if shape == "angles":
        masses = {name: mass(plane=200 * k) for k, name in enumerate("ABC", 1)}
        del masses["B"]["angle"], masses["C"]["angle"]
        return {"masses": masses | {"L": {"radius": 100, "plane": 0}}}
    ends = {"L": {"radius": 100, "plane": 0}, "M": {"radius": 100, "plane": 500}}
    return {"masses": masses | ends}


def vectors(dice):
    names = "RABC"[: dice.randint(3, 4)]
    known = {
        n: {"magnitude": dice.amount(100, 400, 100, "N"), "angle": dice.angle()} for n in names
    }
    for name, part in dice.sample([(n, part) for n in names for part in known[n]], 2):
        del known[name][part]
    terms = "".join(f" {dice.choice('++-')} {name}" for name in names[2:])
    return {"equation": f"R = A{terms}", "vectors": {n: known[n] for n in names if known[n]}}


def vibration(dice):
    table = dice.one(damping_ratio=dice.number(0, 1.5, 0.25), log_decrement=dice.number(0, 2, 0.5))
    forcing = {"frequency": dice.amount(10, 60, 10, "rad/s")}
    if dice.chance(0.3):
        table["bar"] = {"mass": "6 kg", "length": 900, "pivot": dice.number(0, 600, 150)}
        table["spring"] = [{"stiffness": dice.amount(1, 8, 1, "kN/m"), "at": 900}]
        forcing["amplitude"] = dice.amount(10, 40, 10, "N m")
    else:
        table |= {"mass": dice.amount(5, 20, 5, "kg"), "stiffness": dice.amount(2, 8, 2, "kN/m")}
        table |= dice.some(release=dice.number(10, 30, 10))
        forcing |= dice.one(amplitude=dice.amount(50, 200, 50, "N"), unbalance="0.01 kg m")
    return table | dice.some(forcing=forcing)
