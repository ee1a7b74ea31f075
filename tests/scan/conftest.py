import sys
from pathlib import Path

# The simulated students and photographs are the benchmark's.
sys.path.append(str(Path(__file__).parents[2] / "benchmarks"))
