import { atField, LimitError } from "../errors.ts";
import { memoised } from "../numerics/lazy.ts";
import { arrivalsOf, type Window } from "./arrivals/arrivals.ts";
import { gapBreaks } from "./by-gap.ts";
import type { Distribution } from "./distribution.ts";
import { compound, repeated } from "./lattice/compound.ts";
import type { GapClaim } from "./lattice/gap-compound.ts";
import { isByGap } from "./lattice/gap-compound.ts";
import type { Part } from "./lattice/part.ts";
import type { LossClass, PeriodClass, Severity } from "./loss-model.ts";
import { claimAfterGap, dependsOnGap, distributionOf } from "./severity.ts";
import { lawByYear } from "./tables/years.ts";

const MAX_SCALED_VALUES = 2000;

/** A severity as the lattice takes it. `change` turns each claim's law into another, such as a layer of it. */
export function claimOf(severity: Severity, change = (law: Distribution) => law): Distribution | GapClaim {
  const values = severity.gapScale?.slope ? distributionOf(severity).atoms.length : 0;
  if (values > MAX_SCALED_VALUES) {
    const reason = `has ${values} values, and the limit with gapScale is ${MAX_SCALED_VALUES}`;
    throw new LimitError(`${reason}; round them, or fit a law to them`, "severity");
  }
  const afterGap = (gap: number) => change(claimAfterGap(severity, gap));
  return dependsOnGap(severity) ? { afterGap, breaks: gapBreaks(severity) } : afterGap(0);
}

export const claimAfter = (claim: Distribution | GapClaim, gap: number): Distribution =>
  isByGap(claim) ? claim.afterGap(gap) : claim;

/** The claim with its law changed, at every gap if it depends on that. */
export const changeClaim = (claim: Distribution | GapClaim, change: (law: Distribution) => Distribution) =>
  isByGap(claim) ? { ...claim, afterGap: memoised((gap) => change(claim.afterGap(gap))) } : change(claim);

/** The part of one calendar year that lies in a window, as shares of that year: from ≤ time < to. */
export interface YearSlice extends Window {
  /** When the year starts, in years from now. */
  readonly start: number;
}

export function yearSlices(phase: number, { from, to }: Window): YearSlice[] {
  const slices: YearSlice[] = [];
  for (let year = Math.floor(from + phase); year < to + phase && from < to; year++) {
    slices.push({ start: year - phase, from: Math.max(0, from + phase - year), to: Math.min(1, to + phase - year) });
  }
  return slices;
}

/** A period class over a window: its whole years as one part, and a part for each broken year. */
export function periodParts({ years, phase }: PeriodClass, window: Window, pay = (loss: number) => loss): Part[] {
  const lawIn = (slice: Window) => lawByYear(years, (soFar, loss) => soFar + pay(loss), slice);
  const slices = yearSlices(phase, window);
  const broken = slices.filter(({ from, to }) => from > 0 || to < 1);
  const whole = slices.length - broken.length;
  const parts = broken.map((slice) => repeated(lawIn(slice), 1));
  return whole > 0 ? [...parts, repeated(lawIn({ from: 0, to: 1 }), whole)] : parts;
}

/** Runs `work` on each class. With several, a refusal names the class at fault. */
export const forEachClass = <T>(classes: readonly LossClass[], work: (lossClass: LossClass) => T): T[] =>
  classes.map((lossClass, i) =>
    classes.length > 1 ? atField(`classes.${i}`, () => work(lossClass)) : work(lossClass),
  );

/** The ultimate losses of the events in a window, as independent parts. */
export const partsOf = (classes: readonly LossClass[], window: Window): Part[] =>
  forEachClass(classes, (lossClass) =>
    lossClass.type === "periods"
      ? periodParts(lossClass, window)
      : [compound(arrivalsOf(lossClass.occurrence), claimOf(lossClass.severity), window)],
  ).flat();
