import { InputError } from "../errors.ts";
import { clamp, firstIndex, rising, sumsBefore, sumsFrom } from "../numerics/arrays.ts";
import { approximated } from "../numerics/chebyshev-fit.ts";
import { lazy } from "../numerics/lazy.ts";
import { antiderivative } from "../numerics/quadrature.ts";
import { defineDistribution } from "./define-distribution.ts";
import type { Distribution } from "./distribution.ts";
import { breaksAround, isDiscrete } from "./expectation.ts";
import { discrete } from "./laws/discrete.ts";

/**
 * The Esscher transform: the law with density e^(ax) f(x)/E[e^(aX)]. It works in logarithms throughout, so a · cap may
 * be in the thousands.
 */
export function tilted(law: Distribution, a: number): Distribution {
  if (a === 0) return law;
  const logNorm = law.logMoment(0, a);
  if (logNorm === Infinity) {
    const mend = law.tiltLimit > 0 ? `keep the tilt below ${law.tiltLimit}, or give a cap` : "give a cap";
    throw new InputError(`E[e^(aX)] is infinite at a = ${a}, so the tilted law does not exist; ${mend}`);
  }
  const values = law.atoms.map(({ value }) => value);
  const masses = law.atoms.map(({ value, probability }) => Math.exp(Math.log(probability) + a * value - logNorm));
  if (isDiscrete(law)) return discrete(values, masses);

  const logDensity = (x: number) => law.logDensity(x) + a * x - logNorm;
  const density = (x: number) => {
    const value = Math.exp(logDensity(x));
    return value < Infinity ? value : 0;
  };
  const breaks = lazy(() => rising([...law.knots, ...breaksAround(law, logDensity).breaks]));
  const mass = lazy(() => antiderivative(density, breaks()));
  const meanMass = lazy(() => antiderivative((x) => x * density(x), breaks()));
  const [below, above] = [sumsBefore(masses), sumsFrom(masses)];
  const meanBelow = sumsBefore(masses.map((probability, i) => probability * values[i]));
  const countTo = (x: number) => firstIndex(values.length, (i) => values[i] > x);
  const survival = (x: number) => above[countTo(x)] + mass().above(x);
  return defineDistribution({
    min: law.min,
    max: law.max,
    atoms: values.map((value, i) => ({ value, probability: masses[i] })).filter(({ probability }) => probability > 0),
    tiltLimit: law.tiltLimit - a,
    get knots() {
      return breaks();
    },
    cdf: (x) => below[countTo(x)] + mass().below(x),
    survival,
    logDensity,
    limitedMean: (x) => meanBelow[countTo(x)] + meanMass().below(x) + x * survival(x),
    logMoment: (k, b) => law.logMoment(k, a + b) - logNorm,
  });
}

/** The same law for many draws. A tilted law's quantile takes a search, so they come from a fit of it. */
export function forManyDraws(law: Distribution): Pick<Distribution, "sample"> {
  if (isDiscrete(law)) return law;
  const ends = law.atoms.flatMap(({ value, probability }) => [law.survival(value), law.survival(value) + probability]);
  const atHazard = approximated(
    (hazard) => law.quantile(-Math.expm1(-hazard)),
    ends.map((chance) => -Math.log(chance)),
  );
  return { sample: (random) => clamp(atHazard(-Math.log1p(-random())), law.min, law.max) };
}
