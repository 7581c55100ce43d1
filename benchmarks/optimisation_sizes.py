"""What a few sizes, or a made-up catalogue, cost on the ten-storey frame."""

import argparse

from benchmarks.common import benchmark_optimisation, run_job
from benchmarks.queue_common import warm_service

_CATALOGUE = [
    {"name": f"size {name}", "rated_force": f"{force} kN", "stroke": "60 mm", "price": price}
    for name, force, price in (("A", 150, 4), ("B", 300, 6), ("C", 500, 8), ("D", 750, 11))
]
_CASES = {
    **{str(most): {"max_sizes": most} for most in (1, 2, 3)},
    "catalogue": {"catalogue": _CATALOGUE},
    "both": {"catalogue": _CATALOGUE, "max_sizes": 2},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=_CASES, nargs="+", default=list(_CASES))
    names = parser.parse_args().only
    body = benchmark_optimisation() | {"engine": "native"}
    with warm_service(2) as service:
        for name in names:
            result = run_job(service.http, "optimisations", body | _CASES[name])
            sizing = result["sizing"]
            print(f"\n{name}, in {sizing['designs_tried']} more designs: {result['message']}")
            for label in ("chosen", "free", "uniform"):
                order = sizing[label]
                print(
                    f"  {label}: {[size['count'] for size in order['sizes']]} devices,"
                    f" {order['cost'] / 1e3:.0f} kN, {order['force_by_size'] / 1e3:.0f} kN by"
                    f" size, price {order.get('price')}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
