import { fold } from "../../../contracts/fold.ts";
import { firstIndex, sumsFrom } from "../../../numerics/arrays.ts";
import { lazy } from "../../../numerics/lazy.ts";
import { withScratch } from "../../../numerics/scratch.ts";
import { meanOver, simulate } from "../../../scenarios/loop.ts";
import { readingsOf, type Scope } from "../../../scenarios/reading.ts";
import { scenariosOf } from "../../../scenarios/scenario.ts";
import type { Round } from "../../../scenarios/simulation.ts";
import { type Aim, type Paths, priceGoal } from "../../risk-model.ts";
import type { Bond } from "../bond.ts";
import type { Outlook } from "../principal-loss.ts";
import { lossesOf, type SimulatedLoss } from "./laws.ts";
import { addRound, emptyTally, highestAttachment, type Tally } from "./tally.ts";

/** The paths on which the whole index is added up: for its mean below the layer, and for its quantiles. */
const INDEX_PATHS = { ofTableMean: 2 ** 10, otherwise: 2 ** 15 };

const COUPON_AIM = { paths: 2 ** 15, error: 0.02 };

export interface SimulatedOutlook extends Outlook {
  lossBy(date: number): SimulatedLoss;
  /** On the same paths as `lossBy`, with the events to come reported at once. */
  atOnce(date: number): SimulatedLoss;
}

function settled(bond: Bond, paths: Paths, coupons: boolean, aim: Aim) {
  const { scope, simulation, enumeration } = paths;
  const tally = emptyTally(bond, coupons);
  const goal = priceGoal(paths, (soFar) => lossesOf(tally, soFar)(Infinity).expected, aim);
  const adding = (to: Tally, within: Scope) => (round: Round) =>
    withScratch((memory) => addRound(to, bond, round, within, memory));
  const run = simulate(simulation, goal, adding(tally, scope));
  const control = lazy(() => {
    const [other, atOnce] = [emptyTally(bond, coupons), { ...scope, reportedAtOnce: true }];
    return lossesOf(other, simulate(simulation, { paths: run.paths, enumeration }, adding(other, atOnce)));
  });
  return { tally, run, control, lossBy: lossesOf(tally, run) };
}

/** A bond settled on every case, if `enumeration` gives them all; else on as many simulated paths as it needs. */
export function simulatedOutlook(bond: Bond, paths: Paths, quick: boolean): SimulatedOutlook {
  const [{ cover, maturity }, { scope, simulation, enumeration }] = [bond, paths];
  // Where figures change with the date, each date takes a pass of its own. Coupons weigh little, so they get fewer paths.
  const apart = paths.develops && !enumeration;
  const fewest = quick ? { paths: 0 } : {};
  const principal = settled(bond, paths, !apart, fewest);
  const coupons = apart ? lazy(() => settled(bond, paths, true, { ...COUPON_AIM, ...fewest })) : () => principal;
  const on = (date: number) => (date === maturity || date >= bond.end ? principal : coupons());
  const { tally, run } = principal;

  function outstanding(date: number) {
    const own = on(date);
    return meanOver(own.run, own.tally.outstanding[own.tally.extensionDates.indexOf(date)]);
  }

  /** The index on a date on each of the first paths, with that path's chance. */
  const sampleOn = (date: number, most: number) =>
    withScratch((memory) => {
      const round = enumeration ?? simulation.round(0);
      const count = run.exact ? round.paths : Math.min(most, round.paths);
      const sieve = { weigh: cover.weigh, firstPaths: count < round.paths ? count : undefined };
      const only = memory(Uint8Array, round.paths).fill(1, 0, count);
      const { eventsOn } = scenariosOf(round, scope, readingsOf(round, scope, sieve, memory), only, memory);
      return Array.from({ length: count }, (_, path) => ({
        index: fold(cover, eventsOn(path), { date }).highest,
        chance: (round.weights?.[path] ?? 1) / count,
      }));
    });

  function meanIndex(): number {
    if (!paths.hasMean && cover.perEvent.cap === Infinity) return Infinity;
    // Every path whose index reaches the layer has been settled. Only the rest need a sample.
    const level = highestAttachment(cover);
    const sample = sampleOn(maturity, simulation.balanced ? INDEX_PATHS.ofTableMean : INDEX_PATHS.otherwise);
    const high = tally.highIndex / run.paths;
    return sample.reduce((mean, { index, chance }) => mean + (index < level ? chance * index : 0), high);
  }

  function indexExceeds(date: number) {
    const sample = sampleOn(date, INDEX_PATHS.otherwise).sort((a, b) => a.index - b.index);
    const above = sumsFrom(sample.map(({ chance }) => chance));
    return (x: number) => above[firstIndex(sample.length, (n) => sample[n].index > x)];
  }

  return {
    lossBy: (date) => on(date).lossBy(date),
    extension: bond.extension && {
      probability: meanOver(run, tally.extending),
      outstanding,
    },
    ultimateLoss: () => tally.base + tally.ultimate / run.paths,
    meanIndex,
    indexExceeds,
    atOnce: (date) => on(date).control()(date),
  };
}
