"""Compute our figures, and rewrite the tables of docs/validation.md."""

import argparse

from benchmarks.validation.page import MISS, PAGE, with_table
from benchmarks.validation.tables import TABLES, NoRecordsError


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.validation", description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"by default all: {', '.join(TABLES)}")
    names = parser.parse_args().tables or list(TABLES)
    if unknown := [name for name in names if name not in TABLES]:
        parser.error(f"there is no table {unknown[0]!r}; choose from {', '.join(TABLES)}")
    for name in names:
        try:
            table = TABLES[name]()
        except NoRecordsError as error:
            print(f"{name}: kept as it was, because {error}", flush=True)
            continue
        before = PAGE.read_text(encoding="utf-8")
        after = with_table(before, name, table)
        PAGE.write_text(after, encoding="utf-8")
        state = "unchanged" if after == before else "rewritten"
        print(f"{name}: {state}; misses: {table.count(MISS)}", flush=True)


if __name__ == "__main__":
    main()
