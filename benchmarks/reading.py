"""Reading time grows linearly: a sample costs about the same in a short file as in a long one."""

import time
from collections.abc import Callable

import numpy as np

from benchmarks.common import report
from dashpot.motions import read_record

SHORT, LONG = 100_000, 1_000_000
# Quadratic growth would give 10. The margin is for caches and for the garbage collector.
MAX_RATIO = 2.0


def across(words: list[str]) -> str:
    return "\n".join("".join(words[i : i + 5]) for i in range(0, len(words), 5))


LAYOUTS: dict[str, Callable[[list[str]], str]] = {
    "PEER AT2": lambda words: f"IN UNITS OF G\nNPTS= {len(words)}, DT= .005\n{across(words)}",
    "ESM": lambda words: "\n".join([f"SAMPLING_INTERVAL_S: 0.005\nNDATA: {len(words)}", *words]),
    "two columns": lambda words: "\n".join(f"{i / 200:.3f},{w}" for i, w in enumerate(words)),
    "bare numbers": across,
}


def cost(layout: Callable[[list[str]], str], words: list[str]) -> float:
    """Processor time for one sample in µs, the least of two readings."""
    data = layout(words).encode()
    times = []
    for _ in range(2):
        start = time.process_time()
        record = read_record(data, dt=0.005, units="g")
        times.append(time.process_time() - start)
        assert len(record.channel().accelerations) == len(words)
    return 1e6 * min(times) / len(words)


def main() -> None:
    words = [f"{value:15.7E}" for value in np.random.default_rng(0).normal(0, 0.1, LONG)]
    for name, layout in LAYOUTS.items():
        short, long = cost(layout, words[:SHORT]), cost(layout, words)
        measured = f"{long:.2f} µs a sample at {LONG}, {long / short:.2f} times that at {SHORT}"
        report(name, measured, f"at most {MAX_RATIO:g} times", long / short <= MAX_RATIO)


if __name__ == "__main__":
    main()
