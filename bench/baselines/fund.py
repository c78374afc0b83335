"""The loss of a portfolio of circular bonds, simulated once. Its terms are in the file given; times are milliseconds."""

import json
import sys
import time
from pathlib import Path

import numpy as np

fund = json.loads(Path(sys.argv[1]).read_text())
PATHS, now = 131_072, fund["now"]
months = np.datetime64(now, "ms").astype("datetime64[Y]").astype("datetime64[M]") + np.arange(73)


def risk_years(peril, instants):
    """The years of a peril's risk from now to each instant."""
    season = np.tile(fund["perils"][peril]["season"], 6)
    gone = np.append(0, np.cumsum(season)) / season[:12].sum()
    since_january = np.interp([now, *instants], months.astype("datetime64[ms]").astype(float), gone)
    return np.maximum(since_january[1:] - since_january[0], 0)


def simulate(rng):
    # The events that the bonds on a peril share: the path, the time and the yearly rate of worse ones.
    most, common = -np.log1p(-max(bond["attachmentProbability"] for bond in fund["bonds"])), {}
    for peril, terms in fund["perils"].items():
        count = rng.poisson(terms["shared"] * most * 4 * PATHS)
        common[peril] = rng.integers(PATHS, size=count), 4 * rng.random(count), most * np.sort(rng.random(count))

    totals = np.zeros(PATHS)
    for bond in fund["bonds"]:
        a, loss, x = (bond[name] for name in ("attachmentProbability", "expectedLoss", "exhaustionProbability"))
        edges = {peril: risk_years(peril, bond["anniversaries"]) for peril in bond["perils"]}
        own = sum(share * (1 - fund["perils"][p]["shared"]) * np.diff(edges[p]) for p, share in bond["perils"].items())
        worst = rng.standard_exponential((3, PATHS))
        worst /= own[:, None]
        for peril, share in bond["perils"].items():
            path, when, rarity = common[peril]
            hit = np.flatnonzero(when[: np.searchsorted(rarity, -share * np.log1p(-a))] < edges[peril][-1])
            np.minimum.at(worst, (np.searchsorted(edges[peril], when[hit]) - 1, path[hit]), rarity[hit] / share)
        cell = np.flatnonzero(worst < -np.log1p(-a))
        chance = -np.expm1(-worst.ravel()[cell])
        lost = 1 - (np.maximum(chance - x, 0) / (a - x)) ** ((loss - x) / (a - loss))
        totals += bond["face"] * np.minimum(np.bincount(cell % PATHS, lost, PATHS), 1)
    return np.sort(totals)


def run(seed):
    start = time.perf_counter()
    totals = simulate(np.random.Generator(np.random.SFC64(seed)))
    return time.perf_counter() - start, totals[int(0.99 * PATHS) :].mean()


seconds, tail = sorted(run(seed) for seed in range(3))[1]
print(json.dumps({"seconds": seconds, "tailValueAtRisk": tail}))
