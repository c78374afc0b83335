import { describe, expect, test } from "@jest/globals";
import { bondPricer } from "../../../shared/pricing/bonds/price.ts";
import { yearsOf } from "../../../shared/probability/tables/years.ts";
import { DAY, YEAR } from "../../../shared/time.ts";
import {
  bond,
  constant,
  eventOf,
  exponential,
  inYears,
  lognormal,
  NOW,
  poisson,
  riskOf,
  WEEKS,
  weekly,
} from "./support.ts";

// A simulation that shares no code with the product: its own generator, arrivals, and whole paths of each report.
const PATHS = 30_000;
let state = 1;
function uniform() {
  state = (state + 0x6d2b79f5) | 0;
  let t = Math.imul(state ^ (state >>> 15), 1 | state);
  t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
  return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
}
const wait = () => -Math.log(uniform());
const normal = () => Math.sqrt(2 * wait()) * Math.cos(2 * Math.PI * uniform());

const RISK_END = 2;
const RESET = (365 * DAY) / YEAR;
const COUPON_DAYS = [181, 365, 546, 730, 822];
const DATES = COUPON_DAYS.map((days) => (days * DAY) / YEAR);

function arrivals(gapAfter) {
  const times = [];
  for (let t = gapAfter(0); t <= RISK_END; t += gapAfter(t)) times.push(t);
  return times;
}
const atRate = (rate) => arrivals(() => wait() / rate);

/** The figure at each date of an event whose unreported part decays by `decay(weeks)` with volatility `sigma`. */
function develop(time, ultimate, decay?, sigma = 0, unreported = ultimate) {
  let [before, noise] = [0, 0];
  const figures = DATES.map((date) => {
    if (date < time) return 0;
    if (!decay) return ultimate;
    const weeks = (date - Math.max(time, 0)) * WEEKS;
    noise += Math.sqrt(weeks - before) * normal();
    before = weeks;
    return Math.max(ultimate - unreported * Math.exp(-decay(weeks) - (sigma * sigma * weeks) / 2 + sigma * noise), 0);
  });
  return { time, figures };
}

const steady = (weeks) => 0.05 * weeks;
const large = () => Math.exp(5 + 0.7 * normal());
const weibull = { type: "renewal", interval: { type: "weibull", shape: 2, scale: 1.2 }, age: 0.5 };
const weibullTimes = () => arrivals((t) => (t === 0 ? Math.sqrt(0.25 + 1.44 * wait()) - 0.5 : 1.2 * Math.sqrt(wait())));
const byGap = (times, claim) => times.map((t, i) => claim(t, t - (times[i - 1] ?? -0.5)));
const PERIODS = [
  { weight: 0.3, events: [{ time: 0.2, loss: 180 }] },
  {
    weight: 0.2,
    events: [
      { time: 0.4, loss: 260 },
      { time: 0.9, loss: 330 },
    ],
  },
];
const periodEvents = (event) =>
  [-0.25, 0.75, 1.75].flatMap((start) => {
    const u = uniform();
    const inside = (PERIODS[u < 0.3 ? 0 : u < 0.5 ? 1 : 2]?.events ?? []).filter(
      ({ time }) => start + time > 0 && start + time <= RISK_END,
    );
    return inside.map(({ time, loss }) => event(start + time, loss));
  });

const MODELS = {
  "Poisson classes": {
    risk: riskOf([poisson(1.5, exponential(40)), poisson(0.8, lognormal(5, 0.7), weekly(0.05, 0.12))]),
    draw: () => [
      ...atRate(1.5).map((t) => develop(t, 40 * wait())),
      ...atRate(0.8).map((t) => develop(t, large(), steady, 0.12)),
    ],
    computed: ["aggregate", "largest-event", "first-event", "annual-aggregate"],
    simulated: [],
  },
  "an event still reporting, and a capped class on a ramp": {
    risk: riskOf(
      [poisson(0.8, { ...lognormal(5, 0.7), cap: 400 }, weekly(0.08, 0.1, { type: "ramp", beta: 0.05 }))],
      [eventOf({ reported: 60, ultimate: 260, reporting: weekly(0.015, 0.06) })],
    ),
    draw: () => [
      develop(0, 260, (w) => 0.015 * w, 0.06, 200),
      ...atRate(0.8).map((t) =>
        develop(t, Math.min(large(), 400), (w) => 0.08 * (w - (1 - Math.exp(-0.05 * w)) / 0.05), 0.1),
      ),
    ],
    computed: ["aggregate", "largest-event", "first-event", "annual-aggregate"],
    simulated: [],
  },
  "Panjer arrivals of constant claims, reported piecewise": {
    risk: riskOf([
      {
        occurrence: { type: "panjer", rho: 2, kappa: 0.4 },
        severity: constant(270),
        reporting: weekly(0.005, 0.05, { type: "piecewise", steps: [{ from: 10, alpha: 0.03 }] }),
      },
    ]),
    draw: () =>
      atRate(0.4 * (wait() + wait())).map((t) => develop(t, 270, (w) => 0.005 * w + 0.025 * Math.max(w - 10, 0), 0.05)),
    computed: ["aggregate", "largest-event", "first-event"],
    simulated: ["annual-aggregate"],
  },
  "renewal arrivals with claims that grow with the gap": {
    risk: riskOf([{ occurrence: weibull, severity: { ...exponential(100), gapScale: { intercept: 0.5, slope: 1 } } }]),
    draw: () => byGap(weibullTimes(), (t, gap) => develop(t, 100 * wait() * (0.5 + gap))),
    computed: ["aggregate"],
    simulated: ["largest-event"],
  },
  "renewal arrivals reported over time": {
    risk: riskOf([{ occurrence: weibull, severity: lognormal(5, 0.7), reporting: weekly(0.05, 0.12) }]),
    draw: () => weibullTimes().map((t) => develop(t, large(), steady, 0.12)),
    computed: [],
    simulated: ["aggregate", "first-event"],
  },
  "Markov-modulated arrivals": {
    risk: riskOf([
      {
        occurrence: {
          type: "markov-modulated",
          generator: [
            [-1, 1],
            [0, 0],
          ],
          rates: [2, 0],
          start: [1, 0],
        },
        severity: lognormal(5, 0.7),
      },
    ]),
    draw() {
      const calmFrom = wait();
      return atRate(2)
        .filter((t) => t < calmFrom)
        .map((t) => develop(t, large()));
    },
    computed: ["aggregate", "largest-event"],
    simulated: ["first-event"],
  },
  "a vendor's years": {
    risk: riskOf([{ type: "periods", years: yearsOf(PERIODS), phase: 0.25 }]),
    draw: () => periodEvents(develop),
    computed: ["aggregate", "largest-event", "annual-aggregate"],
    simulated: [],
  },
  "a vendor's years reported over time": {
    risk: riskOf([{ type: "periods", years: yearsOf(PERIODS), phase: 0.25, reporting: weekly(0.05, 0.12) }]),
    draw: () => periodEvents((t, loss) => develop(t, loss, steady, 0.12)),
    computed: [],
    simulated: ["largest-event"],
  },
};

const total = (events, date) => events.reduce((sum, { figures }) => sum + figures[date], 0);
const LEVELS = {
  aggregate: (events, date) => [total(events, date)],
  "largest-event": (events, date) => [Math.max(0, ...events.map(({ figures }) => figures[date]))],
  "first-event": (events, date) => [events[0]?.figures[date] ?? 0],
  "annual-aggregate": (events, date) => [
    total(
      events.filter(({ time }) => time < RESET),
      date,
    ),
    total(
      events.filter(({ time }) => time >= RESET && time < 2 * RESET),
      date,
    ),
    total(
      events.filter(({ time }) => time >= 2 * RESET),
      date,
    ),
  ],
};
const lostAt = (levels) =>
  Math.min(
    1,
    levels.reduce((sum, level) => sum + Math.min(Math.max((level - 150) / 170, 0), 1), 0),
  );

function expectMean(got, ownError, outcomes) {
  const mean = outcomes.reduce((sum, x) => sum + x, 0) / PATHS;
  const variance = outcomes.reduce((sum, x) => sum + (x - mean) ** 2, 0) / PATHS;
  expect(Math.abs(got - mean)).toBeLessThanOrEqual(4 * Math.sqrt(variance / PATHS + ownError ** 2) + 1e-9);
}

describe.each(Object.entries(MODELS))("with %s", (_, { risk, draw, computed, simulated }) => {
  const paths = Array.from({ length: PATHS }, () => draw().sort((a, b) => a.time - b.time));
  const price = bondPricer(risk, NOW);
  const coupon = { type: "floating", spread: 0.2, frequency: 2, stub: "short-last" };

  test.each([...computed, ...simulated])(
    "the %s basis and its coupons agree with an independent simulation",
    (basis) => {
      const dates = { riskEnd: inYears(RISK_END), maturity: inYears(DATES[4]) };
      const answer = price(bond({ attachment: 150, exhaustion: 320, basis }, { ...dates, coupon }));
      const { numericalError: error } = answer;
      expect(Math.max(error.price / 100, error.expectedLoss, error.probability)).toBeLessThan(0.002);
      const lost = paths.map((events) => DATES.map((_, date) => lostAt(LEVELS[basis](events, date))));
      const coupons = DATES.map((date, n) => {
        const days = COUPON_DAYS[n] - (COUPON_DAYS[n - 1] ?? 0);
        return (Math.expm1((0.04 * days) / 365.25) + (0.2 * days) / 360) * Math.exp(-0.04 * date);
      });
      const worth = (shares) =>
        100 *
        coupons.reduce(
          (sum, amount, n) => sum + amount * (1 - shares[n]),
          Math.exp(-0.04 * DATES[4]) * (1 - shares[4]),
        );

      expect(answer.method !== "simulation").toBe(computed.includes(basis));
      expectMean(answer.price, error.price, lost.map(worth));
      expectMean(
        answer.expectedLoss,
        error.expectedLoss,
        lost.map((shares) => shares[4]),
      );
      expectMean(
        answer.attachmentProbability,
        error.probability,
        lost.map((shares) => Number(shares[4] > 0)),
      );
      expectMean(
        answer.exhaustionProbability,
        error.probability,
        lost.map((shares) => Number(shares[4] === 1)),
      );
      expectMean(
        answer.expectedIndex,
        0,
        paths.map((events) => Math.max(...LEVELS[basis](events, 4))),
      );
    },
  );
});
