"""Linkages whose pose and speed are given in the ways of the textbooks."""

ABCD = """
kind = "linkage"
points = { A = [0, 0], D = [150, 0] }
sketch = { B = [20, 35], C = [165, 80] }
links = { 1 = ["A", "D"], 2 = ["A", "B"], 3 = ["B", "C"], 4 = ["D", "C"] }
lengths = { AD = 150, AB = 40, BC = 150, CD = 80 }
angles = { BAD = 60 }
driver = { link = "2", speed = "120 rpm cw" }
"""
LADDER = """
kind = "linkage"
unit = "m"
sketch = { A = [0, 1.5], B = [1.3, 0] }
links = { 1 = [], 2 = ["A"], 3 = ["A", "B"], 4 = ["B"] }
lengths = { AB = 2 }
carried = { G = { on = ["A", "B"], fraction = "1/2" } }
slider = [
  { block = "2", guide = "1", angle = 90, through = [0, 0] },
  { block = "4", guide = "1", angle = 0, through = [0, 0] },
]
pose = { point = "A", y = 1.6 }
driver = { point = "A", direction = "down", speed = "3 m/s" }
"""
WHEEL = """
kind = "linkage"
points = { C = [0, 200], T = { from = "C", radius = 200, angle = 90 } }
links = { 1 = [], 2 = ["C", "T"] }
driver = { point = "C", direction = "left", speed = "2 m/s", acceleration = "-3 m/s^2" }
[[contact]]
motion = "rolling"
between = [{ link = "2", centre = "C", radius = 200 }, { link = "1", through = [0, 0], angle = 0 }]
"""
ROBOT = """
kind = "linkage"
points = { O = [10, 20] }
sketch = { A = [300, 200], P = [300, 500] }
links = { 1 = ["O"], 2 = ["O", "A"], 3 = ["A", "P"] }
lengths = { OA = 400, AP = 300 }
[[driver]]
link = "2"
angle = 30
speed = "2 rad/s"
acceleration = "1 rad/s^2"
[[driver]]
link = "3"
relative_to = "2"
angle = 60
speed = "5 rad/s cw"
acceleration = "3 rad/s^2"
"""
GEARED_CRANKS = """
kind = "linkage"
points = { O2 = [0, 0], O5 = [90, 0] }
sketch = { A = [15, 30], B = [40, 130], C = [70, 15] }
links = { 1 = ["O2", "O5"], 2 = ["O2", "A"], 3 = ["A", "B"], 4 = ["B", "C"], 5 = ["O5", "C"] }
lengths = { O2A = 35, AB = 100, BC = 110, O5C = 25 }
driver = { link = "2", angle = 60, speed = "10 rad/s" }
pose = { link = "5", angle = 150 }
[[contact]]
motion = "rolling"
between = [{ link = "2", centre = "O2", radius = 60 }, { link = "5", centre = "O5", radius = 30 }]
"""
FOUR_BAR = {"kind": "four-bar", "ground": 120, "crank": 40, "coupler": 130, "rocker": 80}
FOUR_BAR["carried"] = {"C": {"on": ["A", "B"], "distances": [80, 70], "side": "left"}}
ENGINE = {"kind": "slider-crank", "crank": 50, "rod": 200}
OFFSET = ENGINE | {"offset": 30, "ground_angle": 25}
SHAPER = {"kind": "shaper", "crank": 100, "centre_distance": 250, "lever": 500, "rod": 150}
GAINING = {"speed": "10 rad/s", "acceleration": "-45 rad/s^2"}
ON_THE_COUPLER = {"point": "C", "direction": "left", "speed": "0.4 m/s", "acceleration": "3 m/s^2"}
AT_60 = {"pose": {"link": "2", "angle": 60}}
