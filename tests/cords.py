"""Linkages with cords, for the tests of several areas."""

COLLAR = """
kind = "linkage"
points = { A = [400, 0], E = [0, 300] }
sketch = { W = [-10, 100] }
links = { 1 = ["E"], 2 = ["A"], 3 = ["W"] }
slider = [{ block = "2", guide = "1", angle = 0 }]
cord = [{ path = ["A", "E", "W"] }]
driver = { link = "2", speed = "2 m/s", acceleration = "3 m/s^2" }
"""
LIFTED_BAR = """
kind = "linkage"
points = { O = [10, 20], Q = [-100, 600], B = [410, 220], W = [-160, 150] }
links = { 1 = ["O", "Q"], 2 = ["O", "B"], 3 = ["Q"], 4 = ["W"] }
cord = [{ path = ["B", { centre = "Q", radius = 60 }, "W"] }]
driver = { link = "2", angle = 50, speed = "2 rad/s", acceleration = "3 rad/s^2" }
"""
SLING = """
kind = "linkage"
points = { F = [-300, 400], D = [200, 500], C = [10, 20] }
links = { 1 = ["F", "D"], 2 = ["D"], 3 = ["C"], 4 = ["C"] }
slider = [{ block = "4", guide = "1", angle = 90 }]
driver = { link = "2", speed = "3 rad/s", acceleration = "2 rad/s^2" }
[[cord]]
path = [
  "F",
  { centre = "C", link = "3", radius = 80 },
  { centre = "D", radius = 60, side = "right" },
]
"""
