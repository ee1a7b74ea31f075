"""Finding ruled lines in simulated ink."""

import math

import numpy as np
import simulated_photos as photos
from PIL import Image
from simulated_students import Student

from graphic.geometry import polar
from graphic.scan.ink import PER_MM, ink_of
from graphic.scan.lines import find_lines

SIDE = 120


def lines_of(student):
    paper = photos.pencilled(photos.blank_paper(SIDE, SIDE, "plain", 0), student.strokes, 0)
    grey = Image.fromarray((paper[..., 0] * 245).astype(np.uint8))
    return find_lines(ink_of(np.array(grey.resize([SIDE * PER_MM] * 2))), SIDE)[0]


def found(lines, start, end):
    return any(max(line.distance(start), line.distance(end)) < 2 for line in lines)


def test_two_lines_that_part_at_a_slight_angle_are_both_found():
    for degrees in range(0, 80, 6):
        student = Student(degrees)
        ends = [10 + 10j + polar(90, math.radians(degrees + turn)) for turn in (0, 4)]
        for end in ends:
            student.line(10 + 10j, end)
        lines = lines_of(student)
        assert all(found(lines, (10 + 10j + end) / 2, end) for end in ends), degrees


def test_a_short_arrow_is_a_line_and_a_compass_arc_is_not():
    for seed in range(12):
        student, tip = Student(seed), 30 + 30j + polar(13, seed)
        student.arrow(30 + 30j, tip)
        arc = 60 + 60j + 40 * np.exp(1j * np.linspace(0, 1, 40))
        student.strokes.append(student.strokes[0]._replace(points=arc))
        lines = lines_of(student)
        assert found(lines, 30 + 30j, (30 + 30j + 2 * tip) / 3), seed
        assert not [line for line in lines if line.length > 20], seed
