import { lazy, memoised } from "../../../numerics/lazy.ts";
import type { Estimate } from "../../../probability/lattice/estimate.ts";
import type { Bond } from "../bond.ts";
import type { Outlook, PrincipalLoss } from "../principal-loss.ts";
import { withControl } from "../simulated/control.ts";
import type { SimulatedOutlook } from "../simulated/outlook.ts";
import type { Accuracy, Forecasts } from "./forecaster.ts";

/** Estimated errors of a lattice above which a simulation may do better. */
const COARSE = 1e-4;

const isCoarse = ({ value, error }: Estimate) => error > COARSE && error > Math.sqrt(value * (1 - value)) / 256;

/** Mass packed tightly against a trigger level defeats a lattice of any span, but not a simulation. */
function withFallback(loss: PrincipalLoss, simulated: () => PrincipalLoss): PrincipalLoss {
  if (isCoarse(loss.expected) && simulated().expected.error < loss.expected.error) return simulated();
  return {
    ...loss,
    probabilities() {
      const chances = loss.probabilities();
      return isCoarse(chances.attachment) || isCoarse(chances.exhaustion) ? simulated().probabilities() : chances;
    },
  };
}

export const accuracyAt = ({ maturity }: Bond, date: number): Accuracy => (date >= maturity ? "principal" : "coupon");

/** A bond that does not extend, by the most accurate method on each date. `simulate` is called only if needed. */
export function latticeOutlook(
  bond: Bond,
  forecasts: Forecasts,
  simulate: () => SimulatedOutlook,
  quick: boolean,
): Outlook {
  const { layers } = bond.cover;
  const simulated = lazy(simulate);
  const atMaturity = () => forecasts.at(bond.maturity, "principal");

  function lossBy(date: number): PrincipalLoss {
    const accuracy = accuracyAt(bond, date);
    // A control would take a lattice and a second pass for each coupon.
    if (quick && accuracy === "coupon" && !atMaturity()) return simulated().lossBy(date);
    const forecast = forecasts.at(date, accuracy);
    if (forecast) return withFallback(forecast.loss(layers), () => simulated().lossBy(date));
    const [own, computed] = [simulated().lossBy(date), forecasts.atOnce(date, accuracy)?.loss(layers)];
    return computed ? withControl(own, computed, simulated().atOnce(date)) : own;
  }

  return {
    lossBy: memoised(lossBy),
    ultimateLoss: () =>
      (atMaturity() && forecasts.at(Infinity, "notice")?.loss(layers).expected.value) ?? simulated().ultimateLoss(),
    meanIndex: () => atMaturity()?.mean() ?? simulated().meanIndex(),
    indexExceeds: (date) => forecasts.at(date, "coupon")?.exceeds ?? simulated().indexExceeds(date),
  };
}
