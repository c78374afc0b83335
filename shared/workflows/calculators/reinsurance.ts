import type { z } from "zod";
import { InputError } from "../../errors.ts";
import type { TreatyInYears } from "../../pricing/treaties/in-years.ts";
import { quoteTreaty } from "../../pricing/treaties/in-years.ts";
import { constant } from "../../probability/laws/discrete.ts";
import { distributionOf } from "../../probability/severity.ts";
import type { GivenClass } from "../../scenarios/sources/given.ts";
import { reinsuranceRequest } from "../../schemas/calculators/reinsurance.ts";
import { quoteSchema } from "../../schemas/contracts/treaty-terms.ts";
import { calculator } from "./calculator.ts";

type Request = z.output<typeof reinsuranceRequest>;

function classesOf({ classes, occurrence, severity }: Request): readonly GivenClass[] {
  if (classes && !occurrence && !severity) return classes;
  if (!classes && occurrence && severity) return [{ occurrence, severity }];
  const field = classes ? "classes" : occurrence ? "severity" : "occurrence";
  throw new InputError("give either `occurrence` with `severity`, or `classes`", field);
}

const knownLoss = (loss: Request["lossesSoFar"][number]): TreatyInYears["known"][number] =>
  typeof loss === "number"
    ? { reported: loss, ultimate: constant(loss) }
    : { ...loss, ultimate: distributionOf(loss.ultimate) };

export const reinsurance = calculator({
  summary: "The arbitrage-free price of a quota share, stop-loss, excess of loss or tower",
  request: reinsuranceRequest,
  response: quoteSchema,
  run(request) {
    const { riskStart: from, horizon: to, lossesSoFar } = request;
    if (from > to) throw new InputError(`is after the horizon; give at most ${to} years`, "riskStart");
    if (from > 0 && lossesSoFar.length > 0) {
      throw new InputError("cannot belong to a period that has not begun; remove them, or `riskStart`", "lossesSoFar");
    }
    return quoteTreaty({ ...request, classes: classesOf(request), known: lossesSoFar.map(knownLoss), from, to });
  },
});
