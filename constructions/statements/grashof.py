"""A crank-rocker with one length left open."""

from functools import partial

from constructions.captions import listed, say
from constructions.design.grashof import OpenLength
from constructions.statements import Statement, unknown
from constructions.statements.schematics import draw_schematic, four_bar


def state(statement: Statement, open_length: OpenLength) -> None:
    labels = {}
    for link in ("ground", "crank", "coupler", "rocker"):
        name, length = say(f"design.symbol.{link}"), getattr(statement.file, link)
        labels[link] = statement.datum(name, statement.length(length)) if length else unknown(name)
    statement.tell("statement_design.grashof", lengths=listed(statement.data))
    statement.find = say(f"statement_design.range.{open_length.name}")
    statement.figure = partial(draw_schematic, four_bar(labels))
