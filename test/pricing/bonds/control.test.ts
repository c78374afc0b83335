import { expect, test } from "@jest/globals";
import { engineFor } from "../../../shared/pricing/bonds/engine.ts";
import { bondOn } from "../../../shared/pricing/bonds/price.ts";
import { revisionsAround } from "../../../shared/reporting/priors/built-in.ts";
import { classSource } from "../../../shared/scenarios/sources/class.ts";
import { total } from "../../contracts/by-hand.ts";
import { bond, lognormal, NOW, poisson } from "./support.ts";

test("where estimates both rise and fall, the stated error is the spread between random streams", () => {
  const reporting = revisionsAround({ scale: 0.2, scaleSd: 0.1, decay: 0.3, bias: 0, biasSd: 0.1 });
  const terms = bond({ attachment: 60, exhaustion: 160, basis: "largest-event" });
  const losses = Array.from({ length: 24 }, (_, n) => {
    const sources = [classSource({ ...poisson(1, lognormal(4.6, 0.5)), stream: `${n}`, reporting })];
    const engine = engineFor({ sources, events: [] }, NOW, true);
    const dated = bondOn(engine, terms);
    return engine.outlook(dated).lossBy(dated.maturity).expected;
  });
  const mean = total(losses.map(({ value }) => value)) / losses.length;
  const spread = Math.sqrt(total(losses.map(({ value }) => (value - mean) ** 2)) / (losses.length - 1));
  expect(losses[0].error / spread).toBeGreaterThan(0.7);
  expect(losses[0].error / spread).toBeLessThan(1.5);
});
