import { shiftCurve } from "../../market/curve.ts";
import { scaleKnownEvent } from "../../reporting/known-event.ts";
import type { Scaling } from "../../scenarios/source.ts";
import type { Bond } from "./bond.ts";
import type { Engine } from "./engine.ts";
import { engineFor } from "./engine.ts";
import { valueBond } from "./price.ts";
import type { BondRisk } from "./risk.ts";

/** Changes of the clean price, per 100 of face: for one basis point on rates, and for 1% on each of the others. */
export interface Sensitivities {
  readonly rate: number;
  readonly frequency: number;
  readonly severity: number | null;
  readonly alpha: number | null;
  readonly sigma: number | null;
}

const BASIS_POINT = 1e-4;
const STEP = 0.02;
/** Simulation noise would swamp a small step. */
export const SIMULATION_STEP = 0.25;

/** Known events keep their size, and change only in how they are reported. */
const scaledRisk = (risk: BondRisk, scaling: Scaling): BondRisk => ({
  ...risk,
  sources: risk.sources.map((source) => source.scaled(scaling)),
  events: risk.events.map((event) => scaleKnownEvent(event, scaling)),
  frequency: scaling.frequency,
});

/** Every step is downwards, as some models have no room above: a vendor's years may already weigh 1 in all. */
export function sensitivitiesOf(engine: Engine, bond: Bond, simulated: boolean): Sensitivities {
  const { risk, now } = engine;
  const base = 100 * valueBond(engine, bond).clean;
  const perCent = (factor: keyof Scaling): number => {
    const fall = (step: number) =>
      base - 100 * valueBond(engineFor(scaledRisk(risk, { [factor]: 1 - step }), now), bond).clean;
    return (simulated ? fall(SIMULATION_STEP) / SIMULATION_STEP : (4 * fall(STEP) - fall(2 * STEP)) / (2 * STEP)) / 100;
  };
  const reported =
    risk.events.some(({ reporting }) => reporting) ||
    risk.sources.some(({ reporting }) => reporting && reporting.type !== "estimate");
  return {
    rate: 100 * valueBond(engine, { ...bond, curve: shiftCurve(bond.curve, BASIS_POINT) }).clean - base,
    frequency: perCent("frequency"),
    severity: bond.cover.hasIndex && !bond.circular ? perCent("severity") : null,
    alpha: reported ? perCent("alpha") : null,
    sigma: reported ? perCent("sigma") : null,
  };
}
