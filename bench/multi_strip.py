"""Races packproof and CP-SAT on several strips: multi_strip.py PACKPROOF FILE...

Each file of the `w h count` layout gives two instances: two strips of its width, and three of
4/4, 3/4 and 2/4 of it. Needs `pip install ortools`.
"""

import json
import math
import statistics
import subprocess
import sys
import time
from pathlib import Path

from ortools.sat.python import cp_model

LIMIT = 10.0
SHIFT = 0.1


def cp_sat(widths: list[int], rectangles: list[tuple[int, int]]) -> tuple[int, int]:
    """The strips stand side by side, and each x is confined to the positions inside one."""
    edges = [sum(widths[:strip]) for strip in range(len(widths))]
    lower = max(max(h for _, h in rectangles), -(-sum(w * h for w, h in rectangles) // sum(widths)))
    upper = sum(h for _, h in rectangles)
    model = cp_model.CpModel()
    height = model.new_int_var(lower, upper, "")
    across, up, bottoms = [], [], []
    for item, (w, h) in enumerate(rectangles):
        inside = [[edge, edge + width - w] for edge, width in zip(edges, widths, strict=True)]
        domain = cp_model.Domain.from_intervals([span for span in inside if span[0] <= span[1]])
        x, y = model.new_int_var_from_domain(domain, ""), model.new_int_var(0, upper - h, "")
        across.append(model.new_fixed_size_interval_var(x, w, ""))
        up.append(model.new_fixed_size_interval_var(y, h, ""))
        model.add(y + h <= height)
        bottoms.append(y)
        if item and rectangles[item - 1] == (w, h):
            model.add(bottoms[-2] <= y)
    model.add_no_overlap_2d(across, up)
    model.add_cumulative(up, [w for w, _ in rectangles], sum(widths))
    model.add_cumulative(across, [h for _, h in rectangles], height)
    model.minimize(height)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = LIMIT
    solver.parameters.num_workers = 8  # With fewer it leaves out part of its portfolio.
    if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        upper = round(solver.objective_value)
    return max(lower, math.ceil(solver.best_objective_bound - 1e-6)), upper


def main(program: str, files: list[str]) -> None:
    times: dict[str, list[float]] = {"packproof": [], "cp-sat": []}
    rows = []
    for file in files:
        _, width, *rest = map(int, Path(file).read_text().split())
        lines = zip(rest[::3], rest[1::3], rest[2::3], strict=True)
        rectangles = sorted((w, h) for w, h, count in lines for _ in range(count))
        for widths in [width, width], [width, 3 * width // 4, width // 2]:
            flags = [word for strip in widths for word in ("--width", str(strip))]
            command = [program, "bench", file, "--json", "--problem", "multi-strip", *flags]
            row = json.loads(subprocess.run(command, capture_output=True).stdout)
            rows += [row] if row["lower"] == row["upper"] else []
            start = time.perf_counter()
            peer = *cp_sat(widths, rectangles), time.perf_counter() - start
            ours = int(row["lower"]), int(row["upper"]), row["seconds"]
            if ours[0] > peer[1] or peer[0] > ours[1]:
                sys.exit(f"{file} {widths}: the bounds contradict each other")
            for name, (lower, upper, seconds) in ("packproof", ours), ("cp-sat", peer):
                times[name].append(min(seconds, LIMIT) if lower == upper else LIMIT)
                print(f"{name} {lower}..{upper} {seconds:.2f} s".ljust(32), end="")
            print(Path(file).name, widths, flush=True)
    for name, all_seconds in times.items():
        mean = math.exp(sum(math.log(t + SHIFT) for t in all_seconds) / len(all_seconds)) - SHIFT
        print(
            f"{name}: {sum(t < LIMIT for t in all_seconds)}/{len(all_seconds)}, mean {mean:.3f} s"
        )
    for key in "seconds", "check_seconds", "bytes":
        values = [row[key] for row in rows]
        print(
            f"{key} of the proved: median {statistics.median(values):.4g}, most {max(values):.4g}"
        )


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
