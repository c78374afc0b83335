import type { z } from "zod";
import { LimitError } from "../../errors.ts";
import { FEW_BONDS } from "../../market/spreads/market-spread.ts";
import { peerSpreads } from "../../market/spreads/peers.ts";
import { isWarning, type WithoutWarnings, warning } from "../../notices.ts";
import type { bookLineSchema } from "../../schemas/api/figures.ts";
import type { relativeValueSchema } from "../../schemas/api/relative-value.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { allSources } from "../../store/sources.ts";
import { instantOf, yearsBetween } from "../../time.ts";
import { listPrices } from "../api/listings.ts";
import { inTime } from "../support/deadline.ts";

type RelativeValue = WithoutWarnings<z.infer<typeof relativeValueSchema>>;
type Line = WithoutWarnings<z.infer<typeof bookLineSchema>>;

const MOST_BONDS = 2000;
const PAGE = 500;
const LEAST_PEERS = 5;
/** A bond with this share of its risk in one peril is grouped under that. */
const MAIN_SHARE = 0.85;
/** Nearer maturity, a tick of the price is many basis points of margin. */
const LEAST_YEARS = 0.25;
const LEAST_LOSS = 1e-6;

function perilOf({ trigger }: Documents["bonds"]): string {
  if (trigger.type === "index") return `indexes/${trigger.index}`;
  if (trigger.type === "parametric") return `zones/${trigger.zone}`;
  const shares = Object.entries(trigger.perils ?? {});
  return shares.find(([, share]) => share >= MAIN_SHARE)?.[0] ?? (shares.length > 0 ? "multi-peril" : "unstated");
}

/** A line's figures, or why they say nothing of what the market pays for risk. */
function figuresOf(line: Line) {
  const { status, asOf, maturity, marketValue, seasonAdjustedMargin: spread, annualExpectedLoss: expectedLoss } = line;
  if (!asOf || !maturity) return "It has no price";
  if (yearsBetween(instantOf(asOf), instantOf(maturity)) < LEAST_YEARS) return "It has under three months to run";
  if (marketValue === null) return "It has no mark";
  if (status !== "clear") return "It has lost principal";
  if (typeof spread !== "number" || !expectedLoss || expectedLoss < LEAST_LOSS) return "It has no risk left";
  return { spread, expectedLoss };
}

async function wholeBook(): Promise<Line[]> {
  const lines: Line[] = [];
  for (let cursor: string | null | undefined; cursor !== null; ) {
    const { items, next } = await listPrices({ limit: PAGE, cursor });
    if (lines.push(...(items as Line[])) > MOST_BONDS)
      throw new LimitError(`Relative value takes a book of ${MOST_BONDS} bonds at most.`);
    cursor = next;
  }
  return lines;
}

/** Each marked bond's margin against what the other marked bonds pay for the same expected loss and peril. */
export async function relativeValue(): Promise<RelativeValue> {
  const lines = await wholeBook();
  const perils = new Map<string, string>();
  for await (const { id, content } of allSources("bonds")) if (content) perils.set(id, perilOf(content));
  const leftOut: RelativeValue["leftOut"] = [];
  const peers = lines.flatMap((line) => {
    const figures = figuresOf(line);
    if (typeof figures !== "string") return [{ line, ...figures, peril: perils.get(line.bond) ?? "unstated" }];
    leftOut.push({ bond: line.bond, reason: figures });
    return [];
  });

  const others = peers.filter(({ spread, expectedLoss }) => spread > expectedLoss).length - 1;
  if (others < LEAST_PEERS) {
    const message = `It takes ${LEAST_PEERS + 1} marked bonds to compare, and the book has ${others + 1} that can be; upload brokers' marks.`;
    return { items: [], leftOut, notices: [warning("too-few-marked-bonds", message)] };
  }
  const items = inTime(() => peerSpreads(peers)).map((fair, at) => {
    const { line, peril, spread, expectedLoss } = peers[at];
    return {
      bond: line.bond,
      peril,
      markDate: line.mark?.date ?? null,
      annualExpectedLoss: expectedLoss,
      margin: spread,
      ...fair,
      excess: spread - fair.estimate,
      verdict: spread > fair.high ? ("cheap" as const) : spread < fair.low ? ("rich" as const) : ("in-line" as const),
      stale: line.stale,
      notices: (line.notices ?? []).filter(isWarning),
    };
  });
  const few = `Each bond is compared with only ${others} others, so its estimate leans on the model's assumptions.`;
  return {
    items: items.sort((a, b) => b.excess - a.excess),
    leftOut,
    notices: others < FEW_BONDS ? [warning("few-marked-bonds", few)] : [],
  };
}
