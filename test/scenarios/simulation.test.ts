import { expect, test } from "@jest/globals";
import { partsOf } from "../../shared/probability/class-parts.ts";
import { yearsOf } from "../../shared/probability/tables/years.ts";
import { totalLoss } from "../../shared/probability/total-loss.ts";
import { scenariosOf } from "../../shared/scenarios/scenario.ts";
import { simulation } from "../../shared/scenarios/simulation.ts";
import { underMeasure } from "../../shared/scenarios/source.ts";
import { sourcesOf } from "../../shared/scenarios/sources/given.ts";
import { YEAR } from "../../shared/time.ts";

const severity = { type: "lognormal", meanlog: 0, sdlog: 1, cap: 6 };
const growing = { ...severity, gapScale: { intercept: 0.5, slope: 0.3 } };
const stepped = { type: "constant", value: 1, byGap: [{ from: 2, severity: { type: "constant", value: 3 } }] };
const renewal = (shape, age, cap) => ({ type: "renewal", interval: { type: "weibull", shape, scale: 3, cap }, age });
const regimes = {
  type: "markov-modulated",
  generator: [
    [-1, 1],
    [0.5, -0.5],
  ],
  rates: [5, 0],
  start: [1, 0],
};
const periods = [
  {
    weight: 0.3,
    events: [
      { time: 0.1, loss: 2 },
      { time: 0.9, loss: 3 },
    ],
  },
  { weight: 0.2, events: [{ time: 0.5, loss: 1.5 }] },
];

test.each([
  ["Poisson arrivals", { occurrence: { type: "poisson", rate: 0.7 }, severity }],
  ["negative binomial arrivals", { occurrence: { type: "panjer", rho: 2, kappa: 0.5 }, severity }],
  ["binomial arrivals", { occurrence: { type: "panjer", rho: -5, kappa: -0.2 }, severity }],
  ["regimes", { occurrence: regimes, severity }],
  ["clustered gaps", { occurrence: renewal(0.5, 0), severity }],
  ["capped gaps", { occurrence: renewal(2, 1, 2), severity }],
  ["claims that grow with the gap", { occurrence: renewal(2, 2), severity: growing }],
  ["claims that step with the gap, in equilibrium", { occurrence: renewal(2, "equilibrium"), severity: stepped }],
  ["a period class", { type: "periods", years: yearsOf(periods), phase: 0.3 }],
])("a simulation of %s agrees with the lattice in a later window", (_, lossClass) => {
  const window = { from: 1, to: 5 };
  const sources = underMeasure(sourcesOf([lossClass]));
  const { eventsOn } = scenariosOf(simulation(sources, 0, 5).round(0), { sources, from: YEAR, to: 5 * YEAR });
  const paths = 8000;
  const outcomes = Array.from({ length: paths }, (_, path) =>
    eventsOn(path).map(({ time, loss }) => ({ time: time / YEAR, loss })),
  );
  const losses = outcomes.map((events) => events.reduce((total, { loss }) => total + loss, 0));
  const total = totalLoss(partsOf([lossClass], window), { probability: 1e-2, amount: 1e-2 });
  const chance = total.survival(3.5).value;

  const inOrder = (events) => events.every(({ time }, i) => time >= (events[i - 1]?.time ?? 1) && time <= 5);
  expect(outcomes.every(inOrder)).toBe(true);
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / paths;
  expect(Math.abs(mean - total.mean)).toBeLessThan(4 * Math.sqrt(total.variance / paths));
  const share = losses.filter((loss) => loss > 3.5).length / paths;
  expect(Math.abs(share - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / paths));
});
