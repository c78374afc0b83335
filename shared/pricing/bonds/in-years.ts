import type { ExtensionTerms } from "../../contracts/bond.ts";
import { coverOver } from "../../contracts/bond.ts";
import type { IndexTriggerTerms } from "../../contracts/index-trigger.ts";
import { atField } from "../../errors.ts";
import { flatCurve } from "../../market/curve.ts";
import type { Frequency } from "../../market/schedule.ts";
import { DEFAULT_FREQUENCY } from "../../market/schedule.ts";
import { about, type Notice } from "../../notices.ts";
import { lazy } from "../../numerics/lazy.ts";
import type { Law, Reporting } from "../../probability/loss-model.ts";
import type { Precedent } from "../../reporting/background.ts";
import { countedIn } from "../../reporting/development.ts";
import { classNotices, sizeClassOf } from "../../reporting/events/size-class.ts";
import { growthNotices } from "../../reporting/fit/diagnostics.ts";
import { inferEvent } from "../../reporting/fit/fit-reports.ts";
import { withProcess } from "../../reporting/infer.ts";
import { type KnownEvent, knownEvent } from "../../reporting/known-event.ts";
import type { Labels } from "../../reporting/labels.ts";
import { type GivenClass, sourcesOf } from "../../scenarios/sources/given.ts";
import type { KnownSplit, Whereabouts } from "../../scenarios/split.ts";
import { splitOfKnown } from "../../scenarios/split.ts";
import { instantOf, UNITS_PER_YEAR, YEAR, yearsBetween } from "../../time.ts";
import type { Bond } from "./bond.ts";
import { asExtended } from "./bond.ts";
import type { Schedule } from "./coupons.ts";
import { couponsOf } from "./coupons.ts";
import { engineFor } from "./engine.ts";
import { type BondPrice, priceOn } from "./price.ts";
import type { IndexEvent } from "./risk.ts";
import { standingOn } from "./risk.ts";
import type { CouponRate } from "./terms.ts";

/** An event of the risk period, with its figure as of now. Ages are years since it happened. */
export interface EventSoFar extends Whereabouts, Labels {
  readonly reported: number;
  readonly ultimate?: number;
  readonly reporting?: Reporting;
  readonly age?: number;
  readonly earlierReports?: readonly { readonly age: number; readonly reported: number }[];
  /** The prior on an ultimate that is not given. */
  readonly severity?: Law;
  /** Closed events, to learn from. */
  readonly history?: readonly Precedent[];
}

/** An index bond and its risk without a calendar: times are years from now. */
export interface BondInYears
  extends Omit<IndexTriggerTerms<number>, "type">,
    Pick<Bond, "face" | "riskLoad" | "marketPrice"> {
  readonly interestRate: number;
  readonly riskStart?: number;
  readonly riskEnd: number;
  readonly maturity: number;
  /** The time that is now, in ISO 8601. Only a season needs it. */
  readonly asOf?: string;
  readonly extension?: ExtensionTerms;
  readonly coupon?: CouponRate<number> & { readonly frequency?: Frequency };
  readonly classes?: readonly (GivenClass & Labels & { readonly reporting?: Reporting })[];
  readonly events?: readonly EventSoFar[];
}

function assess(given: EventSoFar, event: string): { event: KnownEvent; notices: readonly Notice[] } {
  const { reported, ultimate, reporting, measure, peril, age = 0, earlierReports = [], severity, history = [] } = given;
  const per = reporting?.per ?? "week";
  if (ultimate !== undefined && measure !== "estimate" && (reporting || !measure)) {
    const notices = reporting ? growthNotices(reporting, age * UNITS_PER_YEAR[per]) : [];
    return { event: knownEvent({ event, reported, ultimate, reporting, age }), notices };
  }
  const reports = [...earlierReports, { age, reported }];
  const {
    notices,
    prior: _,
    ...inferred
  } = inferEvent({
    per,
    times: reports.map((each) => each.age * UNITS_PER_YEAR[per]),
    reported: reports.map((each) => each.reported),
    history: history.map((closed) => countedIn(closed, per)),
    ultimate,
    measure,
    peril,
    reporting,
    severity,
  });
  return { event: { event, occurred: -age * YEAR, lastReport: 0, reported, ...inferred }, notices };
}

/** Equal periods that end at `end`. The first is short if `start` cuts it. */
function scheduleOf(start: number, end: number, frequency: number, now: number): Schedule {
  const count = Math.max(Math.ceil((end - Math.max(start, 0)) * frequency - 1e-9), end > 0 ? 1 : 0);
  const opens = Math.max(end - count / frequency, start);
  return {
    start: now + (Math.abs(opens) < 1e-9 ? 0 : opens) * YEAR,
    dates: Array.from({ length: count }, (_, n) => now + (end - (count - 1 - n) / frequency) * YEAR),
    yearsBetween,
  };
}

/** An event's instants are counted from now, which is instant 0 unless a season needs the date. */
function placed(event: KnownEvent, split: KnownSplit, now: number): IndexEvent {
  const { occurred, lastReport } = event;
  return { ...event, occurred: now + occurred, lastReport: now + lastReport, ...split };
}

export function priceInYears(request: BondInYears): BondPrice {
  const { face, riskStart = 0, riskEnd, maturity, coupon, extension, classes = [], events = [] } = request;
  const now = request.asOf === undefined ? 0 : instantOf(request.asOf);
  const at = (years: number) => now + years * YEAR;
  const assessed = events.map((event, n) => atField(`events.${n}`, () => assess(event, `events.${n}`)));
  const sources = sourcesOf(classes.map(withProcess), now);
  const model = lazy(() => sources.flatMap((source) => source.annualLosses()));
  const known = assessed.map(({ event }, n) => placed(event, splitOfKnown(events[n], model), now));

  // Every event given counts, so the period reaches back to the oldest, and on to one whose age is left at 0.
  const start = Math.min(at(riskStart), ...known.map(({ occurred }) => occurred));
  const dates = { start, end: at(Math.max(riskEnd, 0)), anniversary: (n: number) => at(riskStart + n), instantOf: at };
  const [frequency, end] = [coupon?.frequency ?? DEFAULT_FREQUENCY, maturity + (extension?.months ?? 0) / 12];
  const later = { type: "floating", spread: extension?.spread ?? 0 } as const;
  const bond: Bond = {
    face,
    maturity: at(maturity),
    end: at(end),
    cover: coverOver({ trigger: { ...request, type: "index" }, face, extension }, dates),
    curve: flatCurve(request.interestRate),
    coupon: coupon && couponsOf(coupon, scheduleOf(riskStart, maturity, frequency, now), at, now),
    extension: extension && couponsOf(later, scheduleOf(maturity, end, frequency, now), at, now),
    riskLoad: request.riskLoad,
    marketPrice: request.marketPrice,
  };

  const engine = engineFor({ sources, events: known }, now);
  const price = priceOn(engine, maturity === 0 && standingOn(bond.cover, known).extends ? asExtended(bond) : bond);
  const ofEvents = assessed.flatMap(({ event, notices }) => about(event.event, notices));
  return { ...price, notices: [...price.notices, ...ofEvents, ...classNotices(classes.map(sizeClassOf))] };
}
