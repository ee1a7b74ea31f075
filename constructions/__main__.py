"""Starts the `graphic` command in a process of its own."""

import gc
import os


def run() -> None:
    # The matrices are tiny, so threads only cost their start. Imports leave no garbage to collect.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    from constructions.cli import main

    try:
        main()
    finally:
        gc.freeze()  # spares the last collection on the way out


if __name__ == "__main__":
    run()
