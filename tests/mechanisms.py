"""Linkages as problem tables in exact points."""


def linkage(points, links, driver=None, **more):
    table = {"kind": "linkage", "points": {name: list(at) for name, at in points.items()}}
    table["links"] = {str(i): names.split() for i, names in enumerate(links, 1)}
    return table | {"driver": driver or {"link": "2", "speed": "10 rad/s"}} | more


def four_bar(o2, a, b, o4, **more):
    points = {"O2": o2, "A": a, "B": b, "O4": o4}
    return linkage(points, ["O2 O4", "O2 A", "A B", "O4 B"], **more)


def slider_crank(a, b, angle):
    slider = [{"block": "4", "guide": "1", "angle": angle}]
    return linkage({"O": (0, 0), "A": a, "B": b}, ["O", "O A", "A B", "B"], slider=slider)


SINGLE_FLIER = linkage(
    {"A": (0, 0), "B": (-40, 35), "C": (-55, 95), "D": (-20, 80), "E": (25, 90)}
    | {"F": (40, 130), "G": (38, 55), "H": (88, 62), "J": (-8, 42), "K": (92, -15)},
    ["A K", "A B J", "B C", "C D F", "D E", "E G J", "F H", "G H K"],
)
DOUBLE_BUTTERFLY = linkage(
    {"A": (0, 0), "B": (90, -15), "C": (185, 5), "D": (65, 40), "E": (120, 30)}
    | {"F": (-20, 70), "G": (40, 100), "H": (165, 85), "J": (220, 65), "K": (105, 135)},
    ["A B C", "B D E", "A F", "D G", "E H", "C J", "F G K", "H J K"],
)
FIVE_BAR = linkage(
    {"O2": (0, 0), "A": (-20, 60), "B": (70, 140), "C": (170, 50), "O5": (150, 0)},
    ["O2 O5", "O2 A", "A B", "B C", "O5 C"],
    [{"link": "2", "speed": "6 rad/s"}, {"link": "5", "speed": "-3 rad/s"}],
)


def gears(*meshes):
    return [
        {
            "motion": "rolling",
            "between": [
                {"link": a, "centre": p, "radius": r},
                {"link": b, "centre": q, "radius": s},
            ],
        }
        for a, p, r, b, q, s in meshes
    ]


GEAR_TRAIN = linkage(
    {"A": (0, 0), "B": (60, 0), "C": (130, 0), "P": (0, 15), "Q": (60, 30), "R": (130, 20)},
    ["A B C", "A P", "B Q", "C R"],
    contact=gears(("2", "A", 20, "3", "B", 40), ("3", "B", 40, "4", "C", 30)),
)
CRANK_AND_SLIDER = linkage(  # two drivers, of which one slides
    {"O": (0, 0), "A": (-20, 60), "B": (70, 140), "C": (150, 10)},
    ["O", "O A", "A B", "B C", "C"],
    [{"link": "2", "speed": "6 rad/s"}, {"link": "5", "speed": "0.4 m/s"}],
    slider=[{"block": "5", "guide": "1", "angle": 10}],
)
OFFSET_ENGINE = linkage(  # a slider-crank with nothing at the origin, level or steady
    {"O": (15, 10), "A": (55, 45), "B": (210, 40), "G": (110, 70)},
    ["O", "O A", "A B G", "B"],
    {"link": "2", "speed": "20 rad/s", "acceleration": "90 rad/s^2"},
    slider=[{"block": "4", "guide": "1", "angle": 12}],
)
