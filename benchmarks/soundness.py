"""Work seeded problems of every kind by every method that applies, and count what becomes of them.

A problem may be refused. It fails if a drawing disagrees with its solver, or on a traceback.
The same seed always gives the same problem, so a long run can be split or resumed by its range.
"""

import argparse
import json
import re
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import count, islice
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from random_problems import KINDS, kind_of, outcomes, random_problem

COLUMNS = ("problems", "unread", "agrees", "refused", "FAILS", "CPU s")


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {toml(each)}' for key, each in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def replay(asked: argparse.Namespace) -> bool:
    """Print the problem as a file, with its outcomes as comments."""
    table = random_problem(asked.seed)
    for key, value in table.items():
        print(f"{key} = {toml(value)}", flush=True)
    found = outcomes(table, asked.draw, asked.method)
    for method, verdict, detail in found:
        print(f"# {method}: {verdict}. {detail}".replace("\n", "\n# "))
    return any(each.verdict == "FAILS" for each in found)


def run(seeds: Iterable[int], asked: argparse.Namespace) -> bool:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    refusals: dict[str, list[int]] = defaultdict(list)
    seed = asked.first
    try:
        for seed in seeds:
            kind, start = kind_of(seed), time.process_time()
            for method, verdict, detail in outcomes(random_problem(seed), asked.draw, asked.method):
                counts[kind]["unread" if verdict == "refused" and not method else verdict] += 1
                if verdict == "FAILS":
                    print(f"seed {seed} {kind} {method}: {detail.splitlines()[-1]}", flush=True)
                elif verdict == "refused":
                    refusals[f"{kind} {method}: " + re.sub(r"-?\d[\d.]*", "#", detail)].append(seed)
            counts[kind].update({"problems": 1, "CPU s": time.process_time() - start})
        seed += 1
    except KeyboardInterrupt:
        pass
    print(f"To go on: --first {seed}")
    for message, where in sorted(refusals.items()) if asked.refusals else ():
        print(f"{len(where)} like seed {where[0]}, {message}")
    counts["all"] = sum(counts.values(), Counter())
    print("'unread' counts problems that are refused whole. The next three count methods.")
    print(f"{'':16}" + "".join(f"{column:>10}" for column in COLUMNS))
    for kind, row in counts.items():
        print(f"{kind:16}" + "".join(f"{row[column]:10.0f}" for column in COLUMNS))
    return bool(counts["all"]["FAILS"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=10_000, help="how many problems")
    parser.add_argument("--kind", nargs="+", choices=KINDS, default=KINDS, help="skip the others")
    parser.add_argument("--method", nargs="+", help="work only these methods")
    parser.add_argument("--seed", type=int, help="print this problem's file, and its outcomes")
    parser.add_argument("--draw", action="store_true", help="lay out each figure too (slow)")
    parser.add_argument("--refusals", action="store_true", help="list the refusals' messages")
    asked = parser.parse_args()
    if asked.seed is not None:
        sys.exit(replay(asked))
    seeds = (seed for seed in count(asked.first) if kind_of(seed) in asked.kind)
    sys.exit(run(islice(seeds, asked.count), asked))


if __name__ == "__main__":
    main()
