import { InputError } from "../../errors.ts";
import { clamp } from "../../numerics/arrays.ts";
import { minimize } from "../../numerics/optimize.ts";
import type { Reporting } from "../../probability/loss-model.ts";
import type { TimeUnit } from "../../time.ts";
import type { Fall } from "../development.ts";
import { clockAt, integratedRate, scaleReporting } from "../process.ts";
import { type Regression, regress, type Term } from "./regression.ts";

/** A shape whose parameters are to be fitted. A piecewise rate changes at the ages `breaks`. */
export type FreeShape = { readonly type: "ramp" } | { readonly type: "piecewise"; readonly breaks: readonly number[] };

export interface ShapeFit {
  readonly reporting: Reporting;
  readonly errors: { readonly alpha: number; readonly beta?: number; readonly steps?: number[] };
  /** How many parameters of α(t) were fitted. */
  readonly parameters: number;
  readonly regression: Regression;
}

/** Fits σ and one factor on the α(t) of `template`, which keeps its shape. Needs two steps. */
export function fitLevel(steps: readonly Fall[], template: Reporting): ShapeFit | undefined {
  const clocked = steps.map(({ from, to, fall }) => ({
    from: clockAt(template, from),
    to: clockAt(template, to),
    fall,
  }));
  const byClock = template.shape?.type === "slow" ? { ...template, shape: undefined } : template;
  const regression = regress(clocked, [(time) => integratedRate(byClock, time)]);
  if (!regression) return undefined;
  const reporting = { ...scaleReporting(template, regression.rates[0], 1), sigma: regression.sigma };
  return { reporting, errors: { alpha: regression.rateErrors[0] * template.alpha }, parameters: 1, regression };
}

const SCAN_POINTS = 40;

/** β is profiled, from a ramp that has hardly begun by the last report to one that is over before the first. */
function fitRamp(steps: readonly Fall[], per: TimeUnit): ShapeFit | undefined {
  const ramp = (logBeta: number): Term => {
    const unit: Reporting = { alpha: 1, sigma: 0, per, shape: { type: "ramp", beta: Math.exp(logBeta) } };
    return (time) => integratedRate(unit, time);
  };
  const misfit = (logBeta: number) => -(regress(steps, [ramp(logBeta)], 2)?.logLikelihood ?? -Infinity);
  const [low, high] = [Math.log(0.05 / steps[steps.length - 1].to), Math.log(100 / steps[0].to)];
  const width = (high - low) / SCAN_POINTS;
  const scan = Array.from({ length: SCAN_POINTS + 1 }, (_, i) => misfit(low + i * width));
  const start = low + scan.indexOf(Math.min(...scan)) * width;
  const logBeta = minimize(misfit, Math.max(start - width, low), Math.min(start + width, high), 1e-8).at;
  const regression = regress(steps, [ramp(logBeta)], 2);
  if (!regression) return undefined;

  const [alpha, beta] = [regression.rates[0], Math.exp(logBeta)];
  const slope: Term = (time) => (alpha * (ramp(logBeta + 1e-4)(time) - ramp(logBeta - 1e-4)(time))) / (2e-4 * beta);
  const linearised = regress(steps, [ramp(logBeta), slope])?.rateErrors;
  return {
    reporting: { alpha, sigma: regression.sigma, per, shape: { type: "ramp", beta } },
    errors: linearised ? { alpha: linearised[0], beta: linearised[1] } : { alpha: regression.rateErrors[0] },
    parameters: 2,
    regression,
  };
}

function fitPiecewise(steps: readonly Fall[], per: TimeUnit, breaks: readonly number[]): ShapeFit | undefined {
  const terms = [0, ...breaks].map((from, j) => (time: number) => clamp(time, from, breaks[j] ?? Infinity));
  const regression = regress(steps, terms);
  if (!regression) return undefined;
  const { rates, rateErrors, sigma } = regression;
  const shape = { type: "piecewise" as const, steps: breaks.map((from, j) => ({ from, alpha: rates[j + 1] })) };
  return {
    reporting: { alpha: rates[0], sigma, per, shape },
    errors: { alpha: rateErrors[0], steps: rateErrors.slice(1) },
    parameters: terms.length,
    regression,
  };
}

/** Fits σ and every parameter of a ramp or of a piecewise rate. */
export function fitShape(steps: readonly Fall[], per: TimeUnit, shape: FreeShape): ShapeFit {
  const needed = shape.type === "ramp" ? 3 : shape.breaks.length + 2;
  if (steps.length < needed) {
    const reason = `needs ${needed} steps between reports below the ultimate, and there are ${steps.length}`;
    throw new InputError(`${reason}; leave it out to fit a constant rate`, "shape");
  }
  const fit = shape.type === "ramp" ? fitRamp(steps, per) : fitPiecewise(steps, per, shape.breaks);
  if (fit) return fit;
  const mend = shape.type === "ramp" ? "leave it out to fit a constant rate" : "give each piece a report of its own";
  throw new InputError(`the reports cannot tell its rates apart; ${mend}`, "shape");
}
