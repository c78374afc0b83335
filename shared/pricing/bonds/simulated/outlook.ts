import { fold } from "../../../contracts/fold.ts";
import { firstIndex, sumsFrom } from "../../../numerics/arrays.ts";
import { lazy } from "../../../numerics/lazy.ts";
import { meanOver, type Run, simulate } from "../../../scenarios/loop.ts";
import { readingsOf } from "../../../scenarios/reading.ts";
import { scenariosOf } from "../../../scenarios/scenario.ts";
import { type Paths, priceGoal } from "../../risk-model.ts";
import type { Bond } from "../bond.ts";
import type { Outlook, PrincipalLoss } from "../principal-loss.ts";
import { lossesOf } from "./laws.ts";
import { addRound, emptyTally, highestAttachment } from "./tally.ts";

/** The paths on which the whole index is added up: for its mean below the layer, and for its quantiles. */
const INDEX_PATHS = { ofTableMean: 2 ** 10, otherwise: 2 ** 15 };

export interface SimulatedOutlook extends Outlook {
  /** On the same paths, with the events to come reported at once. */
  atOnce(): { readonly paths: number; lossBy(date: number): PrincipalLoss };
}

/** A bond settled on every case, if `enumeration` gives them all; else on as many simulated paths as it needs. */
export function simulatedOutlook(bond: Bond, paths: Paths): SimulatedOutlook {
  const [{ cover, maturity }, { scope, simulation, enumeration }, tally] = [bond, paths, emptyTally(bond)];
  const expected = (soFar: Run) => lossesOf(tally, soFar)(Infinity).expected;
  const goal = priceGoal(paths, expected);
  const run = simulate(simulation, goal, (round) => addRound(tally, bond, round, scope));

  /** The index on a date on each of the first paths, and those paths' chances. */
  function indexSampler(most: number) {
    const round = enumeration ?? simulation.round(0);
    const count = run.exact ? round.paths : Math.min(most, round.paths);
    const only = new Uint8Array(round.paths).fill(1, 0, count);
    const { eventsOn } = scenariosOf(
      round,
      scope,
      readingsOf(round, scope, { weigh: cover.weigh, firstPaths: count < round.paths ? count : undefined }),
      only,
    );
    return {
      on: (date: number) => new Float64Array(count).map((_, path) => fold(cover, eventsOn(path), { date }).highest),
      chanceOf: (path: number) => (round.weights?.[path] ?? 1) / count,
    };
  }
  const fan = lazy(() => indexSampler(INDEX_PATHS.otherwise));

  function meanIndex(): number {
    if (!paths.hasMean && cover.perEvent.cap === Infinity) return Infinity;
    // Every path whose index reaches the layer has been settled. Only the rest need a sample.
    const level = highestAttachment(cover);
    const { on, chanceOf } = indexSampler(simulation.balanced ? INDEX_PATHS.ofTableMean : INDEX_PATHS.otherwise);
    const high = tally.highIndex / run.paths;
    return on(maturity).reduce((mean, index, path) => mean + (index < level ? chanceOf(path) * index : 0), high);
  }

  function indexExceeds(date: number) {
    const sample = [...fan().on(date)].map((index, path) => ({ index, chance: fan().chanceOf(path) }));
    sample.sort((a, b) => a.index - b.index);
    const above = sumsFrom(sample.map(({ chance }) => chance));
    return (x: number) => above[firstIndex(sample.length, (n) => sample[n].index > x)];
  }

  return {
    lossBy: lossesOf(tally, run),
    extension: bond.extension && {
      probability: meanOver(run, tally.extending),
      outstanding: (date) => meanOver(run, tally.outstanding[tally.extensionDates.indexOf(date)]),
    },
    ultimateLoss: () => tally.base + tally.ultimate / run.paths,
    meanIndex,
    indexExceeds,
    atOnce() {
      const [control, atOnce] = [emptyTally(bond), { ...scope, reportedAtOnce: true }];
      const same = simulate(simulation, { paths: run.paths, enumeration }, (round) =>
        addRound(control, bond, round, atOnce),
      );
      return { paths: same.paths, lossBy: lossesOf(control, same) };
    },
  };
}
