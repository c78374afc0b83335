import { LimitError } from "../../errors.ts";
import { nameKey } from "../../names.ts";
import { type Notice, note, warning } from "../../notices.ts";
import { hashOf } from "../../numerics/random.ts";
import { DAY, instantOf, yearsBetween } from "../../time.ts";
import { type SpreadEstimate, SpreadModel } from "./model.ts";

export interface NewBond {
  /** ISO 8601. */
  readonly date: string;
  /** A fraction a year. */
  readonly expectedLoss: number;
  /** Any label, in any case. Bonds without one count as one more peril. */
  readonly peril?: string | undefined;
}

export interface Issue extends NewBond {
  readonly spread: number;
}

/** Each is null for a bond that no issue precedes. */
type Estimated = { readonly [Figure in keyof SpreadEstimate]: number | null };

export interface MarketSpreads {
  /** In the order of the bonds. `issues` counts those behind each. */
  readonly spreads: readonly (Estimated & { readonly issues: number })[];
  readonly notices: Notice[];
}

/** With fewer bonds than this to learn from, the model's own assumptions still show. */
export const FEW_BONDS = 20;
const MOST_EFFORT = 3e9;
const PLACES_NAMED = 5;

/** An issue to learn from, or without a spread, a bond to estimate. */
interface DatedIssue {
  readonly at: number;
  readonly time: number;
  readonly expectedLoss: number;
  readonly peril: string;
  readonly spread: number | undefined;
}

const stepOf = ({ date, expectedLoss, peril = "" }: NewBond, at: number, spread?: number): DatedIssue => ({
  at,
  time: instantOf(date),
  expectedLoss,
  peril: nameKey(peril.trim()),
  spread,
});

/** Shuffles a date's issues in one way whatever the request's order. By rising spread, the last would seem outliers. */
const rankOf = ({ spread, expectedLoss, peril }: DatedIssue): number =>
  spread === undefined ? -1 : hashOf(`${spread} ${expectedLoss} ${peril}`);

/** A date's bonds come before its issues. */
const inOrder = (a: DatedIssue, b: DatedIssue): number => a.time - b.time || rankOf(a) - rankOf(b);

/** A peril holds a slot of the model from its first issue to its last mention, so that many labels cost little. */
function withSlots(steps: readonly DatedIssue[]) {
  const lastOf = new Map(steps.map((step) => [step.peril, step]));
  const held = new Map<string, number>();
  const free: number[] = [];
  let slots = 0;
  const placed = steps.map((step) => {
    if (step.spread !== undefined && !held.has(step.peril)) held.set(step.peril, free.pop() ?? slots++);
    const [slot, isLast] = [held.get(step.peril), lastOf.get(step.peril) === step];
    if (isLast && slot !== undefined) free.push(slot);
    return { ...step, slot, isLast };
  });
  return { placed, slots };
}

const DOUBTS = {
  "no-earlier-issues": "No issue is dated earlier, so there is no estimate; add issues from before",
  "few-earlier-issues": `Fewer than ${FEW_BONDS} issues are dated earlier, so the estimate leans on the model's assumptions; add more`,
  "stale-issues": "The latest earlier issue is over a year old, and the market may have moved; add recent ones",
  "expected-loss-out-of-range":
    "The expected loss is under half the lowest or over twice the highest of the earlier issues, so the estimate is extrapolated",
  "new-peril": "No earlier issue has this peril, so the estimate is for an average one; check its spelling",
} as const;

function placesIn(list: string, places: readonly number[]): string {
  const first = places.toSorted((a, b) => a - b).slice(0, PLACES_NAMED);
  const more = places.length > first.length ? ` and ${places.length - first.length} more` : "";
  return first.map((at) => `${list}.${at}`).join(", ") + more;
}

/** Each bond's spread at issue, from the issues dated before it and nothing else. */
export function marketSpreads(request: {
  readonly issues: readonly Issue[];
  readonly bonds: readonly NewBond[];
}): MarketSpreads {
  const issues = request.issues.map((issue, at) => stepOf(issue, at, issue.spread));
  const paysForRisk = ({ spread = 0, expectedLoss }: DatedIssue) => spread > expectedLoss;
  const steps = [...issues.filter(paysForRisk), ...request.bonds.map((bond, at) => stepOf(bond, at))].sort(inOrder);
  const { placed, slots } = withSlots(steps.slice(0, steps.findLastIndex(({ spread }) => spread === undefined) + 1));
  if (placed.length * SpreadModel.effort(slots) > MOST_EFFORT) {
    throw new LimitError(`have ${slots} perils in use at once, too many for so many issues; group them`, "issues");
  }

  const model = SpreadModel.prior(slots);
  const spreads: MarketSpreads["spreads"][number][] = new Array(request.bonds.length);
  const doubted = new Map<keyof typeof DOUBTS, number[]>();
  const seen = { issues: 0, latest: -Infinity, lowest: Infinity, highest: 0 };
  function doubtsOf({ time, expectedLoss, slot }: (typeof placed)[number]): (keyof typeof DOUBTS | false)[] {
    if (seen.issues === 0) return ["no-earlier-issues"];
    return [
      seen.issues < FEW_BONDS && "few-earlier-issues",
      time - seen.latest > 366 * DAY && "stale-issues",
      (expectedLoss < seen.lowest / 2 || expectedLoss > 2 * seen.highest) && "expected-loss-out-of-range",
      slot === undefined && "new-peril",
    ];
  }

  for (const [n, step] of placed.entries()) {
    const { at, time, expectedLoss, spread } = step;
    if (n > 0 && time > placed[n - 1].time) model.wait(yearsBetween(placed[n - 1].time, time));
    if (spread === undefined) {
      const estimated = seen.issues > 0 ? model.predict(step) : { estimate: null, low: null, high: null };
      spreads[at] = { ...estimated, issues: seen.issues };
      for (const code of doubtsOf(step)) if (code) doubted.set(code, [...(doubted.get(code) ?? []), at]);
    } else {
      model.learn(step, spread);
      seen.issues++;
      seen.latest = time;
      seen.lowest = Math.min(seen.lowest, expectedLoss);
      seen.highest = Math.max(seen.highest, expectedLoss);
    }
    if (step.isLast && step.slot !== undefined) model.forget(step.slot);
  }

  const notices = [...doubted].map(([code, places]) =>
    (code === "new-peril" ? note : warning)(code, `${placesIn("bonds", places)}: ${DOUBTS[code]}.`),
  );
  const unpaid = issues.filter((issue) => !paysForRisk(issue)).map(({ at }) => at);
  if (unpaid.length > 0) {
    const reason = "Left out, since the spread is not above the expected loss; check that both are fractions a year.";
    notices.push(warning("spread-below-expected-loss", `${placesIn("issues", unpaid)}: ${reason}`));
  }
  return { spreads, notices };
}
