// A made-up fund of three-year bonds known by their circulars, dated from today.
import { addMonths } from "../../shared/market/schedule.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import { DAY, isoDate } from "../../shared/time.ts";

export const PERILS = {
  hurricane: { season: [0, 0, 0, 0, 0, 1.8, 2.1, 30.9, 50.3, 14.3, 0.6, 0], shared: 0.6 },
  earthquake: { season: Array<number>(12).fill(1), shared: 0.4 },
  windstorm: { season: [30, 25, 12, 1, 0, 0, 0, 0, 1, 6, 8, 17], shared: 0.7 },
};

const MIXES: readonly Record<string, number>[] = [
  { hurricane: 1 },
  { hurricane: 1 },
  { hurricane: 0.8, earthquake: 0.2 },
  { hurricane: 0.6, earthquake: 0.25, windstorm: 0.15 },
  { earthquake: 1 },
  { windstorm: 1 },
];

const today = DAY * Math.floor(Date.now() / DAY);

/** A quarterly floater that loses from 1% to 4% a year, and whose risk started within the last three months. */
export function fundBond(n: number) {
  const random = seededRandom(n);
  const start = today - DAY * (30 + Math.floor(60 * random()));
  const [expectedLoss, end] = [0.01 + 0.03 * random(), isoDate(addMonths(start, 36) - DAY)];
  return {
    currency: "USD",
    face: 1e8,
    riskStart: isoDate(start),
    riskEnd: end,
    maturity: end,
    interestRate: 0.04,
    coupon: { type: "floating", spread: 0.02 + 2 * expectedLoss, frequency: 4 },
    riskLoad: { type: "mark" },
    trigger: {
      type: "circular",
      expectedLoss,
      attachmentProbability: expectedLoss * (1.2 + 0.3 * random()),
      exhaustionProbability: expectedLoss * (0.6 + 0.25 * random()),
      perils: MIXES[n % MIXES.length],
    },
  };
}

/** An industry's index, whose figures are estimates. */
export const industry = {
  currency: "USD",
  classes: [
    {
      peril: "tropical-cyclone",
      measure: "estimate",
      season: PERILS.hurricane.season,
      occurrence: { type: "poisson", rate: 0.6 },
      severity: { type: "lognormal", meanlog: 2, sdlog: 1.1 },
    },
  ],
};

/**
 * The same bond on the industry's index, per occurrence. The even ones keep their circulars for the events to come, and
 * the odd ones take the index's class. Half of each can be extended.
 */
export function liveBond(n: number) {
  const { trigger, ...terms } = fundBond(n);
  const layer = { index: "industry", basis: "per-occurrence", attachment: 35 + 3 * n, exhaustion: 55 + 4 * n };
  return {
    ...terms,
    trigger: n % 2 === 0 ? { ...trigger, ...layer } : { type: "index", ...layer },
    ...(n % 4 < 2 && { extension: { months: 24, threshold: 0.75, spread: 0.01 } }),
  };
}

const daysAgo = (days: number): string => isoDate(today - days * DAY);

export const liveEstimates = [
  "event,occurred,date,reported,measure",
  ...[42, 46].map((reported, n) => ["storm", daysAgo(25), daysAgo(15 - 10 * n), reported, "estimate"].join()),
].join("\n");
