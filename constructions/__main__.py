"""Starts the `graphic` command in a process of its own."""

import gc
import os
import sys


def run() -> None:
    # The matrices are tiny, so threads only cost their start. Imports leave no garbage to collect.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    try:
        from constructions.cli import main

        main()
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        print(
            f"This could not be worked ({type(error).__name__}: {error}). Look for a value that is "
            "far too large or too small. If there is none, please report it with the file; "
            "python -X dev -m constructions shows where it happened.",
            file=sys.stderr,
        )
        sys.exit(2)
    finally:
        gc.freeze()  # spares the last collection on the way out


if __name__ == "__main__":
    run()
