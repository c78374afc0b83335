import { expect, test } from "@jest/globals";
import { withWarnings } from "../../../shared/notices.ts";
import { finalPath } from "../../../shared/reporting/path.ts";
import { knownSource } from "../../../shared/scenarios/sources/known-event.ts";
import { insurerRuinSchema } from "../../../shared/schemas/solvency/insurer-ruin.ts";
import { rateIn } from "../../../shared/seismic/zones/rates.ts";
import { insurerRuin } from "../../../shared/solvency/insurer/insurer-ruin.ts";
import { YEAR } from "../../../shared/time.ts";
import { payoutsOn, sourcesFollowing } from "../../pricing/portfolios/support.ts";
import { AREA, century, modelOf } from "../../seismic/support.ts";
import { codesOf, warned } from "../../support/notices.ts";
import { classical, exponential, solve } from "../support.ts";

const PATHS = 20_000;
const insurer = {
  asOf: Date.UTC(2030, 0, 1),
  capital: 2,
  premiumRate: 1.1,
  horizon: 2,
  share: 0.5,
  classes: [{ ...classical, severity: exponential(2) }],
};
const at = (years) => insurer.asOf + years * YEAR;
const withSources = ({ classes, follows, zones, treaties = [], bonds = [], ...rest }) => ({
  ...rest,
  sources: sourcesFollowing("index", { classes, follows }, zones),
  bonds: bonds.map((held) => {
    const { zone } = held.terms.trigger;
    return { ...held, own: zone && { zone, risk: payoutsOn(zones, held.terms) } };
  }),
  treaties: treaties.map(({ contract, from, to, ...bought }) => ({
    ...bought,
    terms: { contract, start: at(from), end: at(to) },
  })),
});
const answer = (changes) =>
  insurerRuinSchema.parse(withWarnings(insurerRuin(withSources({ ...insurer, ...changes }), PATHS)));
function expectNear({ probability, standardError }, want) {
  expect(Math.abs(probability - want)).toBeLessThan(4 * standardError);
  expect(standardError).toBeLessThan(0.004);
}

const bond = (trigger, yearlyCost = 0) => ({
  name: "made-up",
  face: 10,
  yearlyCost,
  terms: { face: 10, riskStart: "2029-01-01", riskEnd: "2032-12-31", maturity: "2033-06-30", trigger },
});
/** One past event and none to come: it has reported 10, and has an exponential amount of mean 4 left. */
const past = { event: "past", occurred: at(-0.1), reported: 10 };
const developing = {
  share: 1,
  classes: [],
  known: [knownSource(past, (random) => finalPath(at(-0.1), 10 - 4 * Math.log(random())))],
  inCapital: [past],
};

test("gross and net of a quota share agree with the exact figures, over time and capital too", () => {
  const treaty = { contract: { type: "quota-share", share: 0.5 }, from: 0, to: 2, share: 0.5, premium: 0.5 };
  const { gross, net, overTime, overCapital } = answer({ treaties: [treaty] });
  expectNear(gross, solve(classical, 2, 2).probability);
  expectNear(net, solve({ ...classical, severity: exponential(0.5) }, 1.5, 2).probability);
  expectNear({ ...gross, probability: overTime[20].gross }, solve(classical, 2, 1).probability);
  expect(overCapital).toContainEqual({ capital: 2, gross: gross.probability, net: net.probability });
});

test("cover that pays nothing and costs nothing changes no path", () => {
  const { gross, net, relief } = answer({ bonds: [bond({ type: "index", attachment: 1e9 })] });
  expect(net).toEqual(gross);
  expect(relief).toEqual({ probability: 0, standardError: 0 });
});

test("capital is net of what is reported, and of the recoveries already due on it", () => {
  const treaty = { contract: { type: "stop-loss", retention: 8, limit: 5 }, from: -0.5, to: 0.5, share: 1, premium: 0 };
  const { gross, net } = answer({ ...developing, treaties: [treaty] });
  expectNear(gross, Math.exp(-2 / 4));
  expectNear(net, Math.exp(-(2 + 3) / 4));
});

test("reinstatements are paid for", () => {
  const contract = { type: "excess-of-loss", retention: 10, limit: 4, reinstatements: 1, reinstatementRate: 1 };
  const { net } = answer({
    ...developing,
    treaties: [{ contract, from: -0.5, to: 0.5, share: 1, premium: 0, layerPremiums: [1] }],
  });
  expectNear(net, Math.exp(-(2 + 4 - 1) / 4));
});

test("a sponsored bond pays the principal that its holders lose", () => {
  expectNear(answer({ ...developing, bonds: [bond({ type: "index", attachment: 11 })] }).net, Math.exp(-(2 + 10) / 4));
});

test("cover that costs more than the premiums bring ruins without any event, and is warned of", () => {
  const { net, gross, notices } = answer({ classes: [], bonds: [bond({ type: "index", attachment: 1 }, 3)] });
  expect(net.probability).toBe(1);
  expect(gross.probability).toBe(0.5 / PATHS);
  expect(codesOf(notices)).toEqual(["no-ruined-paths", "cover-raises-ruin"]);
});

test("a parametric bond on a zone that no class follows is refused by name", () => {
  expect(() => answer({ bonds: [bond({ type: "parametric", zone: "chile", boxes: [] })] })).toThrow(
    /"made-up".*"chile"/,
  );
});

test("a parametric bond pays on the very earthquakes that bring the losses", () => {
  const zone = modelOf(century());
  const { rate } = rateIn(zone, { minMagnitude: 7 });
  const boxes = [{ area: AREA, steps: [{ magnitude: 6.95, payout: 1 }] }];
  const { gross, net, notices } = answer({
    share: 1,
    classes: [{ occurrence: { type: "poisson", rate }, severity: { type: "constant", value: 10 } }],
    follows: [{ zone: "chile", minMagnitude: 7 }],
    zones: { chile: zone },
    bonds: [bond({ type: "parametric", zone: "chile", boxes })],
  });
  // Any earthquake ruins the bare insurer; the bond pays for the first.
  expectNear(gross, 1 - Math.exp(-2 * rate));
  expectNear(net, 1 - Math.exp(-2 * rate) * (1 + 2 * rate));
  expect(notices).toContainEqual(warned("loss-follows-magnitude"));
});
