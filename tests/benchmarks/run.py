"""Speed as ratios to peers, measured in one run. Use ``nox -s bench``, which fixes one thread.

The output is the table of docs/performance.rst. Each pair is first checked to give the same answer.
"""

import math
import os
import subprocess
import sys
import time
from functools import partial

import finufft
import numpy as np
import pyslise
from numpy.testing import assert_allclose
from scipy import fft, integrate, linalg

import companion as lc

rng = np.random.default_rng(0)
missed = []


def best_times(*tasks, seconds=4):
    """Each task's best time. They take turns, so that a busy moment slows them alike."""
    best, start, rounds = [math.inf] * len(tasks), time.perf_counter(), 0
    while rounds < 3 or time.perf_counter() - start < seconds:
        for i, task in enumerate(tasks):
            turn = time.perf_counter()
            while True:
                began = time.perf_counter()
                task()
                best[i] = min(best[i], time.perf_counter() - began)
                if time.perf_counter() - turn > 0.05:
                    break
        rounds += 1
    return best


def report(task, peer, ours, theirs, goal=None):
    """Print one row. The ratio is the peer's time over ours, so above 1 we are faster."""
    ratio = theirs / ours
    if goal and ratio < goal:
        missed.append(f"{task}, against {peer}")
    cells = [
        f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        for value in (1e3 * ours, 1e3 * theirs, ratio)
    ]
    print(f"{task}; {peer}; {'; '.join(cells)}; {f'{goal:.3g}' if goal else '–'}", flush=True)


def published_method():
    def listing(size, vectors=False):
        k = np.arange(1, size + 1)
        second = fft.idst(k[:, None] ** 2 * fft.dst(np.eye(size), 1, axis=0), 1, axis=0)
        matrix = second + np.diag(np.exp(np.pi * k / (size + 1)))
        return np.sort((linalg.eig(matrix)[0] if vectors else linalg.eigvals(matrix)).real)

    for size in (500, 2000):
        assert_allclose(lc.dst_eigenvalues(np.exp, size), listing(size), rtol=1e-8)
        ours, printed, lean = best_times(
            partial(lc.dst_eigenvalues, np.exp, size),
            partial(listing, size, True),
            partial(listing, size),
        )
        # The listing asks its eigensolver for the vectors too, and then drops them.
        report(f"dst_eigenvalues, size {size:,}", "Listing 1 as printed", ours, printed, 6)
        report(f"dst_eigenvalues, size {size:,}", "Listing 1 without vectors", ours, lean, 6)


def interpolants():
    u, x = rng.normal(size=2**16), rng.uniform(0, np.pi, 10**6)
    for name, grid in [("periodic", lc.PeriodicGrid(2**16)), ("fixed-end", lc.FixedGrid(2**16))]:

        def peer(grid=grid):
            values = grid.extend(u) if isinstance(grid, lc.FixedGrid) else u
            return finufft.nufft1d2(
                x, fft.fft(values) / len(values), eps=2e-11, isign=1, modeord=1, nthreads=1
            ).real

        assert_allclose(grid.interpolant(u)(x), peer(), rtol=0, atol=1e-9)
        times = best_times(lambda grid=grid: grid.interpolant(u)(x), peer)
        report(f"{name} interpolant, 65,536 values at 10⁶ points", "finufft", *times, goal=0.5)

    grid, u, x = lc.InfiniteGrid(20_000), u[:20_000], rng.uniform(-1e4, 1e4, 200_000)
    signed = u * np.cos(np.pi * grid.points)
    sums = {
        "sinc series": lambda y: np.sinc(y - grid.points) @ u,
        "the series, sine taken out": lambda y: (
            np.sin(np.pi * (y % 2)) / np.pi * (signed @ (1 / (y - grid.points)))
        ),
    }
    for (name, series), goal in zip(sums.items(), (100, None), strict=True):
        assert_allclose(grid.interpolant(u)(x[:50]), [series(y) for y in x[:50]], atol=1e-10)
        ours, theirs = best_times(
            lambda: grid.interpolant(u)(x), lambda f=series: [f(y) for y in x[:1000]]
        )
        report(
            "infinite interpolant, 20,000 values at 200,000 points", name, ours, 200 * theirs, goal
        )


def motion():
    grid, (u, v) = lc.PeriodicGrid(2**20, 2**20), rng.normal(size=(2, 2**20))
    lattice = lc.Lattice([1.0])
    for label, t, velocity in [
        ("from rest, t = 1", 1, None),
        ("t = 1", 1, v),
        ("t = 10¹²", 1e12, v),
    ]:
        times = best_times(
            lambda t=t, v=velocity: lc.evolve(lattice, grid, t, u, v),
            lambda: fft.irfft(fft.rfft(u)),
        )
        report(f"evolve, ring of 2²⁰, {label}", "rfft and irfft", *times, goal=0.25)

    grid, start = lc.PeriodicGrid(1024, 1024), np.append(u[:1024], v[:1024])

    def rates(_, y):
        return np.append(y[1024:], np.roll(y[:1024], 1) - 2 * y[:1024] + np.roll(y[:1024], -1))

    def stepped():
        return integrate.solve_ivp(
            rates, (0, 100), start, "DOP853", [100], rtol=1e-12, atol=1e-12
        ).y[:1024, 0]

    def exact():
        return lc.evolve(lattice, grid, 100, u[:1024], v[:1024]).displacement

    assert_allclose(exact(), stepped(), rtol=0, atol=1e-9)
    report("evolve, ring of 1,024, t = 100", "solve_ivp, to 10⁻⁹", *best_times(exact, stepped))


def solver():
    def barrier(x):
        return 200.0 * (abs(x - 1.6) < 0.4)

    cases = [
        ("eˣ", np.exp, math.exp, n, goal)
        for n, goal in [(10, None), (500, 2), (5000, 15), (100_000, 100)]
    ]
    cases += [("a barrier", barrier, barrier, n, None) for n in (10, 500)]
    for name, q, scalar_q, count, goal in cases:

        def ours(q=q, count=count):
            return lc.SturmLiouville(q, breakpoints=(1.2, 2) * (q is barrier)).solve(count, 1e-10)

        def peer(q=scalar_q, count=count):
            problem = pyslise.Pyslise(
                q, 0, math.pi, tolerance=1e-10, jumps=[1.2, 2] * (q is barrier)
            )
            return problem.eigenvaluesByIndex(0, count, (0, 1), (0, 1))

        assert ours().converged
        index, values = np.transpose(peer())  # The peer may leave some out.
        assert_allclose(ours().eigenvalues[index.astype(int)], values, rtol=1e-9)
        report(f"{count:,} eigenvalues, q = {name}", "pyslise", *best_times(ours, peer), goal)


def scaling():
    def tasks(size):
        u, x = rng.normal(size=size), rng.uniform(0, size, size)
        ring, line, chain = (
            lc.PeriodicGrid(size, size),
            lc.InfiniteGrid(size, first=0),
            lc.Lattice([1.0]),
        )
        return {
            "rfft and irfft alone": lambda: fft.irfft(fft.rfft(u)),
            "evolve, ring": lambda: lc.evolve(chain, ring, 10, u),
            "evolve, infinite grid": lambda: lc.evolve(chain, line, 10, u),
            "interpolant, ring": lambda: ring.interpolant(u)(x),
            "interpolant, infinite grid": lambda: line.interpolant(u)(x),
        }

    for size in (10**3, 10**4, 10**5):
        small, large = tasks(size), tasks(10 * size)
        print(
            f"\nFrom {size:,} to {10 * size:,}; "
            f"N log N predicts {10 * math.log(10 * size, size):.1f}"
        )
        for name in small:
            before, after = best_times(small[name], large[name], seconds=1)
            print(f"{name}; {after / before:.1f}", flush=True)


def memory():
    points = "np.random.default_rng(0).uniform(0, 3, 10**6)"
    tasks = {
        "periodic interpolant": f"PeriodicGrid(2**16).interpolant(np.ones(2**16))({points})",
        "fixed-end interpolant": f"FixedGrid(2**16).interpolant(np.ones(2**16))({points})",
        "100,000 eigenvalues": "SturmLiouville(np.exp).solve(100_000)",
    }
    print("\nPeak memory of a whole process, in MB (goal: under 500)")
    for name, task in tasks.items():
        code = f"from companion import *; import numpy as np; {task}"
        code += "; print(open('/proc/self/status').read())"
        status = subprocess.check_output([sys.executable, "-c", code], text=True)
        print(f"{name}; {int(status.split('VmHWM:')[1].split()[0]) / 1000:.0f}")


if __name__ == "__main__":
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        sys.exit("run this through `nox -s bench`, which fixes the number of threads")
    parts = [published_method, interpolants, motion, solver, scaling] + [memory] * (
        sys.platform == "linux"
    )
    print("Task; Peer; Ours (ms); Peer (ms); Ratio; Goal")
    for part in parts:
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
    print(f"\nGoals missed: {'; '.join(missed) or 'none'}")
