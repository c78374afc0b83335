import { datedCover } from "../../contracts/bond.ts";
import { InputError } from "../../errors.ts";
import type { Notice } from "../../notices.ts";
import { listed, warning } from "../../notices.ts";
import { sum } from "../../numerics/arrays.ts";
import { isoTime } from "../../time.ts";
import { riskByPeril, sharesByPeril } from "./by-peril.ts";
import { dependenceNotices } from "./dependence.ts";
import { holdingsOf } from "./holdings.ts";
import { type KeptLosses, portfolioLosses, totalsOf } from "./losses.ts";
import type { Portfolio, Position } from "./portfolio.ts";
import { byMeasure, quantileOf, tailOf } from "./tail.ts";
import { portfolioValues, valuesOf } from "./valuation.ts";

const DEFAULT_LEVELS = [0.95, 0.99, 0.995];

const FEW_TAIL_PATHS = 100;

function check({ horizon, levels = [] }: Portfolio, now: number): void {
  if (horizon !== undefined && horizon <= now) {
    throw new InputError(`is not after ${isoTime(now)}; give a later one, or leave it out`, "horizon");
  }
  const bad = levels.findIndex((level) => !(level > 0 && level < 1));
  if (bad >= 0) throw new InputError("must lie between 0 and 1: write 0.99 for 99%", `levels.${bad}`);
}

function deviationOf(values: Float64Array): number {
  const mean = sum(values) / values.length;
  let squares = 0;
  for (let n = 0; n < values.length; n++) squares += (values[n] - mean) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** A share lies in [0, 1], so its variance is at most p(1 − p). */
const contradicts = (simulated: number, priced: number, paths: number): boolean =>
  Math.abs(simulated - priced) > 5 * Math.sqrt((priced * (1 - priced)) / paths) + 0.02 * priced + 5 / paths;

function roughnessNotices(atOdds: readonly Position[], levels: readonly number[], paths: number): Notice[] {
  const names = listed(atOdds.map(({ bond }) => `"${bond}"`));
  const differs = `The simulated loss of ${names} differs from the priced one, which may be out of date.`;
  return [
    ...(atOdds.length > 0 ? [warning("simulation-differs-from-price", differs)] : []),
    ...levels
      .filter((level) => paths * (1 - level) < FEW_TAIL_PATHS - 1e-6)
      .map((level) =>
        warning(
          "few-tail-paths",
          `Fewer than ${FEW_TAIL_PATHS} of the ${paths} paths lie beyond level ${level}, so its figures are rough.`,
        ),
      ),
  ];
}

/** Beside the portfolio's own tail stands that if circular bonds on one peril shared none of its events, and all. */
const SHARING = [0, 1];

const simulationError = ({ face, price }: Position): number =>
  price.method === "simulation" ? face * (price.numericalError?.expectedLoss ?? 0) : 0;

const atLevels = (tails: readonly ReturnType<typeof tailOf>[]) => ({
  valueAtRisk: tails.map((tail) => tail.valueAtRisk),
  tailValueAtRisk: tails.map((tail) => tail.tailValueAtRisk),
});

/** The chances at which the exceedance curve is read, as far as enough paths lie beyond. */
const CURVE = [
  0.9, 0.7, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.04, 0.03, 0.02, 0.015, 0.01, 0.007, 0.005, 0.004, 0.003, 0.002,
  0.001,
];

/**
 * A portfolio's value and the law of its loss of principal by the horizon: in money, undiscounted, with no risk load,
 * and with what is already lost included, as in a bond's expected loss. Contributions are Euler's, and add up.
 */
export function portfolioRisk(portfolio: Portfolio, now: number, kept?: KeptLosses) {
  check(portfolio, now);
  const { positions, horizon = Infinity, levels = DEFAULT_LEVELS } = portfolio;
  const holdingOf = holdingsOf(portfolio, now);
  const holdings = positions.map((position) => holdingOf(position));
  const variants = (holdings.some(({ circular }) => circular?.namesPerils) ? SHARING : []).map((shared) =>
    holdings.map((holding) => (holding.circular?.namesPerils ? holdingOf(holding.position, shared) : holding)),
  );
  const losses = portfolioLosses(holdings, variants, now, kept);
  const { paths } = losses;
  const faces = positions.map(({ face }) => face);
  const totals = totalsOf(losses, faces);
  const sorted = totals.toSorted();
  const tails = levels.map((level) => tailOf(sorted, level));
  const weighings = [...tails.map((tail) => tail.weightInValueAtRisk), ...tails.map((tail) => tail.weightInTail)];
  const byPeril = sharesByPeril(losses, totals, weighings);
  const sharesOf = (k: number) => byPeril.shares.map((own) => own.reduce((all, shares) => all + shares[k], 0));
  const inTails = weighings.map((_, k) => sharesOf(k + 1));

  // Where the horizon comes first, a position's mean loss has no exact value to take from its price.
  const unpriced = positions.map(({ terms }) => horizon < datedCover(terms).end);
  const means = sharesOf(0).map((share) => share / paths);
  const rows = positions.map((position, i) => {
    const { bond, face, price } = position;
    return {
      bond,
      face,
      ...valuesOf(position),
      principalLost: face * price.principalLost,
      expectedLossAmount: face * (unpriced[i] ? means[i] : price.expectedLoss),
      ...byMeasure(inTails.map((shares) => face * shares[i])),
    };
  });

  const expected = rows.map((row) => row.expectedLossAmount);
  const atOdds = positions.filter(({ price }, i) => !unpriced[i] && contradicts(means[i], price.expectedLoss, paths));
  const unpricedTotals = totalsOf(
    losses,
    faces.map((face, i) => (unpriced[i] ? face : 0)),
  );
  const { notices, ...values } = portfolioValues(positions);
  return {
    horizon: Number.isFinite(horizon) ? isoTime(horizon) : null,
    face: sum(faces),
    ...values,
    principalLost: sum(rows.map((row) => row.principalLost)),
    expectedLoss: sum(faces) > 0 ? Math.min(sum(expected) / sum(faces), 1) : 0,
    expectedLossAmount: sum(expected),
    standardDeviation: deviationOf(totals),
    levels: [...levels],
    ...atLevels(tails),
    positions: rows,
    perils: riskByPeril(losses, { faces, expected, byPeril }, now, horizon),
    exceedance: CURVE.filter((chance) => chance * paths >= FEW_TAIL_PATHS / 5).map((probability) => ({
      probability,
      loss: quantileOf(sorted, 1 - probability),
    })),
    ifShared: losses.variants.map((each, n) => {
      const inOrder = each.toSorted();
      return { shared: SHARING[n], ...atLevels(levels.map((level) => tailOf(inOrder, level))) };
    }),
    paths,
    standardErrors: {
      expectedLossAmount:
        deviationOf(unpricedTotals) / Math.sqrt(paths) +
        sum(positions.map((position, i) => (unpriced[i] ? 0 : simulationError(position)))),
      valueAtRisk: tails.map((tail) => tail.valueAtRiskError),
      tailValueAtRisk: tails.map((tail) => tail.tailValueAtRiskError),
    },
    notices: [...dependenceNotices(holdings), ...roughnessNotices(atOdds, levels, paths), ...notices],
  };
}
