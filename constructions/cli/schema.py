"""graphic schema"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from constructions.kinds import kind_names, load_kind
from constructions.problems.schema import json_schema
from graphic.files.writing import create, opening, write


def command(
    output: Annotated[Path, typer.Option("-o", "--output", help="The file to write.")] = Path(
        "problem.schema.json"
    ),
) -> None:
    """Write the JSON Schema with which an editor completes a problem file's keys.

    Example: graphic schema, then start the problem file with  #:schema problem.schema.json
    """
    schema = json_schema({name: load_kind(name).file for name in kind_names()})
    save = write if b'"$schema"' in opening(output) else create
    save(output, json.dumps(schema, indent=1, ensure_ascii=False) + "\n")
    print(f"Wrote {output}")
