import { memoised, oncePer } from "../numerics/lazy.ts";
import { indexSampler, type Random, sampleNormal } from "../numerics/random.ts";
import { SAME_VALUE } from "../probability/lattice/discretise.ts";
import type { Reporting, ReportingProcess, Revisions } from "../probability/loss-model.ts";
import { yearsBetween } from "../time.ts";
import type { KnownEvent } from "./known-event.ts";
import { reportingAt, spreadOf } from "./posterior-cell.ts";
import { unreportedFactor } from "./process.ts";
import {
  ceilingOf,
  chancesGiven,
  driftGiven,
  type ErrorLaw,
  errorLaws,
  errorSize,
  laterError,
  MOST_OVERSTATED,
} from "./revisions/process.ts";

/** An estimate's error, ln(ultimate ÷ figure), at the last report: the law that it came from, and its drift. */
interface DrawnError {
  readonly law: ErrorLaw;
  readonly error: number;
  readonly drift: number;
}

/** One outcome of how an event is reported. Read it with `figureAt`, on any date and as often as needed. */
export interface ReportingPath {
  readonly ultimate: number;
  /** Where it starts from. All paths of a known event share this. */
  readonly soFar: Pick<KnownEvent, "occurred" | "lastReport" | "reported">;
  /** Claims have `reporting` and estimates `estimate`. With neither, the ultimate follows the last report at once. */
  readonly reporting: Reporting | undefined;
  readonly estimate: DrawnError | undefined;
  /** Normal scores: of the move from the last report to a first date, and of the move from there to a second. */
  readonly first: number;
  readonly second: number;
}

/** Whether an event's figure can still change. */
export const isReporting = ({ posterior }: KnownEvent): boolean =>
  posterior.some(({ low, high }) => low < 0 || high > 0);

/** No figure of an event to come is more than this many times its ultimate. */
export const highestShare = (process: ReportingProcess | undefined): number =>
  process?.type === "estimate" ? MOST_OVERSTATED : 1;

/** No figure on the path is higher. */
export const highestFigure = ({ ultimate, soFar: { reported }, estimate }: ReportingPath): number =>
  estimate ? ceilingOf(ultimate, reported) : Math.max(ultimate, reported);

/** The path of a loss that is known in full from the instant `occurred`. */
export function finalPath(occurred: number, loss: number): ReportingPath {
  const soFar = { occurred, lastReport: occurred, reported: loss };
  return { ultimate: loss, soFar, reporting: undefined, estimate: undefined, first: 0, second: 0 };
}

type Weighted = readonly { readonly weight: number }[];

const samplerOf = oncePer((items: Weighted) => indexSampler(items.map(({ weight }) => weight)));

const pick = <Items extends Weighted>(items: Items, random: Random): Items[number] => items[samplerOf(items)(random)];

const lawsAtBirth = oncePer((revisions: Revisions) => errorLaws(revisions, 0));

/** An error that no figure shows. */
function drawError(laws: readonly ErrorLaw[], random: Random): DrawnError {
  const law = pick(laws, random);
  return drawErrorParts(law, law.mean + law.sd * sampleNormal(random), random);
}

function drawErrorParts(law: ErrorLaw, error: number, random: Random): DrawnError {
  return { law, error, drift: driftGiven(law, error, sampleNormal(random)) };
}

/** Draws the error of a known event's estimate, given its ultimate and the place of that ultimate's cell. */
const errorDrawerOf = oncePer(({ occurred, lastReport, reported, revisions, posterior }: KnownEvent) => {
  const laws = revisions ? errorLaws(revisions, yearsBetween(occurred, lastReport)) : [];
  const lawIn = memoised((at) => {
    const { low, high } = posterior[at];
    return indexSampler(chancesGiven(laws, Math.log1p((low + high) / 2 / reported)));
  });
  return (ultimate: number, at: number, random: Random): DrawnError =>
    reported > 0 && ultimate > 0
      ? drawErrorParts(laws[lawIn(at)(random)], Math.log(ultimate / reported), random)
      : drawError(laws, random);
});

function drawReporting(process: ReportingProcess, random: Random): Reporting | undefined {
  if (process.type !== "claims") return process.type === "estimate" ? undefined : process;
  const pattern = pick(process.patterns, random);
  return reportingAt(pattern.centre, spreadOf(pattern), sampleNormal(random), sampleNormal(random));
}

/** A path for an event to come, which has reported nothing when it happens. */
export function drawNewPath(
  process: ReportingProcess,
  occurred: number,
  ultimate: number,
  random: Random,
): ReportingPath {
  const [first, second] = [sampleNormal(random), sampleNormal(random)];
  const reporting = drawReporting(process, random);
  const estimate = process.type === "estimate" ? drawError(lawsAtBirth(process), random) : undefined;
  return { ultimate, soFar: { occurred, lastReport: occurred, reported: 0 }, reporting, estimate, first, second };
}

/** A path for a known event, with its ultimate and its process drawn from the posterior. */
export function drawKnownPath(event: KnownEvent, random: Random): ReportingPath {
  const { reported, revisions } = event;
  const at = samplerOf(event.posterior)(random);
  const { low, high, rates, reporting: typical = event.reporting } = event.posterior[at];
  const ultimate = reported + low + (high - low) * random();
  const normal = () => sampleNormal(random);
  const reporting = typical && rates ? reportingAt(typical, rates, normal(), normal()) : typical;
  const estimate = revisions && errorDrawerOf(event)(ultimate, at, random);
  return { ultimate, soFar: event, reporting, estimate, first: normal(), second: normal() };
}

function estimateAt(path: ReportingPath, drawn: DrawnError, between: number, instant: number): number {
  const { error, drift } = drawn;
  const { noise, decay, size } = drawn.law;
  const { occurred, lastReport, reported } = path.soFar;
  const sizeBetween = between > lastReport ? errorSize(decay, yearsBetween(occurred, between)) : size;
  const left = sizeBetween / size;
  let later = laterError(error, drift, noise, left, path.first);
  if (instant > between) {
    const leftThen = errorSize(decay, yearsBetween(occurred, instant)) / sizeBetween;
    later = laterError(later, drift * left, noise * left, leftThen, path.second);
  }
  return Math.min(path.ultimate * Math.exp(-later), ceilingOf(path.ultimate, reported));
}

function logFactor(occurred: number, reporting: Reporting, from: number, to: number, score: number): number {
  const { meanlog, sdlog } = unreportedFactor(reporting, yearsBetween(occurred, from), yearsBetween(occurred, to));
  return meanlog + sdlog * score;
}

/**
 * The figure at `instant`, which may be infinite. Each date's figure has the right law by itself. Two dates have the
 * right joint law where the later reading names the earlier as `since`.
 */
export function figureAt(path: ReportingPath, instant: number, since = instant): number {
  const { ultimate, reporting, estimate } = path;
  const { occurred, lastReport, reported } = path.soFar;
  if (instant <= lastReport) return reported;
  if (instant === Infinity) return ultimate;
  const between = Math.max(since, lastReport);
  if (estimate) return estimateAt(path, estimate, between, instant);
  if (!reporting) return ultimate;
  const later = instant > between ? logFactor(occurred, reporting, between, instant, path.second) : 0;
  const log = logFactor(occurred, reporting, lastReport, between, path.first) + later;
  return Math.max(ultimate - (ultimate - reported) * Math.exp(log), 0);
}

/** Whether the event is still reporting when its figure is `figure`. */
export const isReportingAt = ({ ultimate }: ReportingPath, figure: number): boolean =>
  Math.abs(ultimate - figure) > SAME_VALUE * ultimate;

/** Whether nothing on the path of an event to come is left to chance. */
export const isPredictable = (process: ReportingProcess | undefined): boolean =>
  !process || (!process.type && process.sigma === 0);
