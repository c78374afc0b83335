import { REAL_WORLD } from "../../market/risk-load.ts";
import type { LossEvent } from "../../scenarios/events.ts";
import { simulate } from "../../scenarios/loop.ts";
import { scenariosOf } from "../../scenarios/scenario.ts";
import { simulation } from "../../scenarios/simulation.ts";
import { underMeasure } from "../../scenarios/source.ts";
import { sourcesOf } from "../../scenarios/sources/given.ts";
import { YEAR } from "../../time.ts";
import type { Budget, Estimate } from "../estimate.ts";
import type { ArrivalModel } from "../model.ts";
import { pathsWithin } from "./effort.ts";
import { frequencyOf, rarityNotices } from "./frequency.ts";

/** Sums of money differ in their last digits with the order of addition, and a surplus of just 0 is not ruin. */
export const isRuined = (claimed: number, available: number): boolean => claimed > available * (1 + 1e-12);

/** Drawing an age from equilibrium takes a search, which costs about this many events. */
const AGE_COST = 40;

/** Ruin by a horizon without diffusion, by counting ruined paths. The surplus can only fall at a claim. */
export function simulateArrivals(model: ArrivalModel, capital: number, horizon: number, budget: Budget): Estimate {
  const unknownAge = model.occurrence.type === "renewal" && model.occurrence.age === "equilibrium";
  const sources = underMeasure(sourcesOf([model]), REAL_WORLD, false);
  const wanted = pathsWithin(budget, sources[0].effort(horizon).events + (unknownAge ? AGE_COST : 0));
  let ruined = 0;
  const { paths } = simulate(simulation(sources, 0, horizon, wanted), { paths: wanted }, (round) => {
    const { eventsOn } = scenariosOf(round, { sources, from: -1, to: Infinity, reportedAtOnce: true });
    for (let path = 0; path < round.paths; path++) {
      let claimed = 0;
      const ruins = ({ time, loss }: LossEvent) => {
        claimed += loss;
        return isRuined(claimed, capital + (model.premiumRate * time) / YEAR);
      };
      ruined += Number(eventsOn(path).some(ruins));
    }
    return 0;
  });
  const { probability, standardError } = frequencyOf(ruined, paths);
  const notices = rarityNotices("Ruin", ruined, paths);
  return { method: "simulation", probability, standardError, error: 3 * standardError, notices };
}
