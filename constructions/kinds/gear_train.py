"""A simple, compound, reverted or epicyclic gear train."""

from constructions.gears.analytic.trains import analyse, missed_ratio, table
from constructions.gears.methods.train_sheet import construct
from constructions.gears.train_file import TrainFile
from constructions.gears.train_reading import read_train
from constructions.kinds import Kind, Method

KIND = Kind(
    TrainFile,
    read_train,
    {"velocity-lines": lambda: Method(construct, analyse, outlines=table, solvable=lambda _: True)},
    units=lambda train: {"angular_velocity": train.unit},
    warnings=missed_ratio,
)
