import { z } from "zod";
import type { Basis } from "../../contracts/cover.ts";
import { isAggregate } from "../../contracts/cover.ts";
import type { IndexTriggerTerms } from "../../contracts/index-trigger.ts";
import { refuse } from "../refuse.ts";
import { nonNegative, positive } from "../values.ts";
import { eventTermsShape, type FieldsOf, MAX_AMOUNT } from "./event-terms.ts";

const level = nonNegative.max(MAX_AMOUNT);

/** An index trigger's fields but for `type` and `index`, with dates written as `from` is. Refine with `checkIndexTrigger`. */
export const indexTriggerWith = <Time extends z.ZodType>(from: Time) =>
  ({
    attachment: level.meta({ description: "In index points. Principal is lost above it" }),
    exhaustion: positive
      .max(MAX_AMOUNT)
      .optional()
      .meta({ description: "In index points. All principal is lost from it on. Attachment + face by default" }),
    basis: z.enum(["aggregate", "largest-event", "first-event", "annual-aggregate", "per-occurrence"]).optional().meta({
      description:
        "`aggregate` by default. An annual aggregate starts again on each anniversary of riskStart, and `per-occurrence` with each event; their losses of principal add up",
    }),
    payout: z
      .enum(["linear", "binary"])
      .optional()
      .meta({ description: "`linear` by default. A binary bond loses all once the index reaches the attachment" }),
    divisor: z.number().min(1e-15).max(1e15).optional().meta({ description: "Money per index point; 1 by default" }),
    ...eventTermsShape,
    fromEvent: z
      .int()
      .min(1)
      .max(100)
      .optional()
      .meta({ description: "Per occurrence: the events that attach before this one in a risk year cost nothing" }),
    resets: z
      .array(z.strictObject({ from, attachment: level, exhaustion: positive.max(MAX_AMOUNT).optional() }))
      .max(200)
      .optional()
      .meta({
        description:
          "Each replaces the layer for events from its date on. Without an exhaustion it keeps the first width",
      }),
  }) satisfies FieldsOf<Trigger>;

type Trigger = Omit<IndexTriggerTerms<unknown>, "type">;
type Path = readonly PropertyKey[];

function checkLayer(context: z.RefinementCtx, at: Path, { attachment, exhaustion }: Trigger, binary: boolean): void {
  if (binary) {
    if (attachment === 0) refuse(context, [...at, "attachment"], "must be above 0 for a binary payout");
    if ((exhaustion ?? attachment) !== attachment)
      refuse(context, [...at, "exhaustion"], "has no meaning for a binary payout; remove it");
  } else if (exhaustion !== undefined && exhaustion <= attachment) {
    const mend = 'for all or nothing write "payout": "binary"';
    refuse(context, [...at, "exhaustion"], `must be above the attachment of ${attachment}; ${mend}`);
  }
}

export function checkIndexTrigger(trigger: Trigger, context: z.RefinementCtx): void {
  const { payout, basis = "aggregate", fromEvent = 1, resets = [], perEvent: { cap = Infinity } = {} } = trigger;
  const binary = payout === "binary";
  checkLayer(context, [], trigger, binary);
  for (const [n, reset] of resets.entries()) checkLayer(context, ["resets", n], reset, binary);
  if (fromEvent > 1 && basis !== "per-occurrence") {
    refuse(context, "fromEvent", `cannot go with the basis "${basis}"; it needs "per-occurrence"`);
  }
  if (resets.length > 0 && basis !== "per-occurrence" && basis !== "annual-aggregate") {
    refuse(context, "resets", `cannot go with the basis "${basis}"; they need "per-occurrence" or "annual-aggregate"`);
  }
  const lowest = Math.min(...[trigger, ...resets].map(({ attachment }) => attachment));
  if (!isAggregate({ basis }) && (binary ? cap < lowest : cap <= lowest)) {
    const reason = `keeps every event from passing the attachment of ${lowest}, and the basis "${basis}" takes events singly`;
    refuse(context, ["perEvent", "cap"], `${reason}; raise it, or use an aggregate basis`);
  }
}

/** Holds the dates of a list's entries to rising order within a span. */
export function checkDatesWithin(
  context: z.RefinementCtx,
  list: Path,
  dates: readonly number[],
  { after, before, of }: { after: number; before: number; of: string },
): void {
  dates.forEach((date, n) => {
    if (date <= after || date >= before) refuse(context, [...list, n, "from"], `must be after ${of}`);
    else if (date <= dates[n - 1])
      refuse(context, [...list, n, "from"], "must be later than the one before; put them in order");
  });
}

/** `isAnniversary` says whether a reset's instant starts a risk year. */
export function checkResets(
  context: z.RefinementCtx,
  list: Path,
  { basis, dates }: { basis?: Basis; dates: readonly number[] },
  { start, end, isAnniversary }: { start: number; end: number; isAnniversary(instant: number): boolean },
): void {
  checkDatesWithin(context, list, dates, { after: start, before: end, of: "riskStart and before riskEnd" });
  const odd = basis === "annual-aggregate" ? dates.findIndex((date) => !isAnniversary(date)) : -1;
  if (odd >= 0) {
    refuse(
      context,
      [...list, odd, "from"],
      'must be an anniversary of riskStart under the basis "annual-aggregate"; move it to one',
    );
  }
}
