import { statusOf } from "../../contracts/fold.ts";
import { inLayer } from "../../contracts/layer.ts";
import type { TreatyContract } from "../../contracts/recoveries.ts";
import { sum } from "../../numerics/arrays.ts";
import type { Estimate } from "../../probability/lattice/estimate.ts";
import { addTo, meanOver, noMoments, simulate } from "../../scenarios/loop.ts";
import { scenariosOf } from "../../scenarios/scenario.ts";
import type { Round } from "../../scenarios/simulation.ts";
import type { Method } from "../method.ts";
import { type Paths, priceGoal } from "../risk-model.ts";
import { noFiniteMean } from "./lattice.ts";
import type { LayerOutlook } from "./layer-quote.ts";

/** Which of a treaty's layers attach in one scenario, and which are used up. */
export interface LayerStates {
  readonly attached: readonly boolean[];
  readonly exhausted: readonly boolean[];
}

/** A treaty settled on every scenario, or on as many simulated ones as it needs. */
export interface SettledTreaty {
  readonly method: Method;
  readonly layers: readonly LayerOutlook[];
  /** The chance that `holds`, among the scenarios in which `given` does. */
  chance(holds: (states: LayerStates) => boolean, given?: (states: LayerStates) => boolean): Estimate;
}

/** Settling one layer for one event takes about as long as this many of a bond's steps. */
const WORK_PER_STEP = 6;

export function settleOnScenarios({ covers, settle }: TreatyContract, paths: Paths): SettledTreaty {
  const unlimited = covers.some(
    ({ aggregate, perEvent }) => perEvent.cap === Infinity && aggregate.exhaustion === Infinity,
  );
  if (unlimited && !paths.hasMean) throw noFiniteMean();

  const sums = covers.map(() => ({ paid: noMoments(), reinstated: noMoments() }));
  const whole = noMoments();
  const outcomes = new Map<string, LayerStates & { weight: number }>();

  function addRound(round: Round): number {
    const { eventsOn } = scenariosOf(round, paths.scope);
    let work = 0;
    for (let path = 0; path < round.paths; path++) {
      const [events, weight] = [eventsOn(path), round.weights?.[path] ?? 1];
      const accounts = settle(events);
      for (const [n, { aggregate, reinstated }] of covers.entries()) {
        addTo(sums[n].paid, weight * inLayer(aggregate, accounts[n].index));
        addTo(sums[n].reinstated, weight * inLayer(reinstated, accounts[n].index));
      }
      addTo(whole, weight * sum(accounts.map(({ paid }) => paid)));

      const statuses = covers.map((cover, n) => statusOf(cover, accounts[n]));
      const outcome = outcomes.get(statuses.join()) ?? {
        attached: statuses.map((status) => status !== "clear"),
        exhausted: statuses.map((status) => status === "exhausted"),
        weight: 0,
      };
      outcome.weight += weight;
      outcomes.set(statuses.join(), outcome);
      work += WORK_PER_STEP * (2 + events.length) * covers.length;
    }
    return work;
  }
  const run = simulate(
    paths.simulation,
    priceGoal(paths, (soFar) => meanOver(soFar, whole, 0)),
    addRound,
  );

  const chance: SettledTreaty["chance"] = (holds, given = () => true) => {
    const among = [...outcomes.values()].filter(given);
    const [trials, hits] = [among, among.filter(holds)].map((some) => sum(some.map(({ weight }) => weight)));
    return trials
      ? meanOver({ ...run, paths: trials }, { sum: hits, squares: hits })
      : { value: 0, error: +!run.exact };
  };
  return {
    method: run.exact ? "exact" : "simulation",
    chance,
    layers: sums.map(({ paid, reinstated }, n) => ({
      paid: () => meanOver(run, paid, 0),
      reinstated: () => meanOver(run, reinstated, 0),
      attachment: () => chance(({ attached }) => attached[n]),
      exhaustion: () => chance(({ exhausted }) => exhausted[n]),
    })),
  };
}
