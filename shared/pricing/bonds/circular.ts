import type { CircularCover, CircularFigures, YearlyLoss } from "../../contracts/circular.ts";
import type { Perils } from "../../market/peril.ts";
import { clockOf } from "../../market/season.ts";
import type { Notice } from "../../notices.ts";
import { note, warning } from "../../notices.ts";
import { sum } from "../../numerics/arrays.ts";
import { lazy, memoised } from "../../numerics/lazy.ts";
import { type Estimate, exactly } from "../../probability/lattice/estimate.ts";
import type { Bond } from "./bond.ts";
import { addYears } from "./lattice/annual.ts";
import { AIMS } from "./lattice/forecaster.ts";
import { accuracyAt } from "./lattice/outlook.ts";
import type { Outlook, PrincipalLoss } from "./principal-loss.ts";
import { allOrNothing, sureLoss } from "./principal-loss.ts";

/** The share of its year's risk that each risk year has left, from now up to a date. */
export function riskLeft(cover: CircularCover, perils: Perils, now: number, date: number): number[] {
  return cover.stretches.map(({ from: opens }, n) => {
    const closes = cover.stretches[n + 1]?.from ?? cover.lastAnniversary;
    // The period's last instant is in it, so a whole risk year has just all of its risk.
    const [from, to] = [Math.max(opens, now), Math.min(closes, date >= cover.end ? cover.end + 1 : date)];
    if (to <= from) return 0;
    if (from === opens && to === closes) return 1;
    const shareOf = ({ id, share }: CircularCover["perils"][number]) => {
      const { yearsBetween } = clockOf(id === undefined ? undefined : perils[id].season);
      return (share * yearsBetween(from, to)) / yearsBetween(opens, closes);
    };
    return sum(cover.perils.map(shareOf));
  });
}

/**
 * The loss in a stretch that holds the share w of a year's risk: P(ℓ > x) = 1 − (1 − S(x))ʷ. That is a binomial series
 * in g(x), whose every term has a closed integral.
 */
function lossInStretch({ attachment, floor, shape, k }: YearlyLoss, w: number): PrincipalLoss {
  const chanceAt = (yearly: number) => -Math.expm1(w * Math.log1p(-yearly));
  const least = chanceAt(floor);
  if (attachment === floor) return allOrNothing("exact", exactly(least));

  const ratio = (attachment - floor) / (1 - floor);
  const terms = [(1 - least) * w * ratio];
  for (let n = 1; Math.abs(terms[n - 1]) > 1e-15 * terms[0]; n++)
    terms.push((terms[n - 1] * ratio * (n - w)) / (n + 1));
  const g = (x: number) => (shape === "power" ? Math.max(1 - x, 0) ** k : Math.exp(-k * x));
  /** Up to a constant, the integral from x on of the part of P(ℓ > x) above its floor. */
  function area(x: number): number {
    const decay = g(x);
    let total = 0;
    for (let n = terms.length; n >= 1; n--)
      total = decay * (total + terms[n - 1] / (n * k + Number(shape === "power")));
    return shape === "power" ? (1 - x) * total : total;
  }
  const exceeds = (x: number) => chanceAt(floor + (attachment - floor) * g(x));
  const meanChance = (from: number, to: number) =>
    k * (to - from) < 1e-6 ? exceeds((from + to) / 2) : least + (area(from) - area(to)) / (to - from);
  return {
    method: "exact",
    expected: exactly(meanChance(0, 1)),
    probabilities: () => ({
      method: "exact",
      attachment: exactly(chanceAt(attachment)),
      exhaustion: exactly(exceeds(1)),
    }),
    exceeds,
    meanChance,
  };
}

/** The circular stands for the events to come, `known` for those of the bond's index, and the two losses add up. */
export function circularOutlook(
  bond: Bond,
  cover: CircularCover,
  { perils, now, factor }: CircularSetting,
  known: Outlook,
): Outlook {
  const inStretch = memoised((w) => lossInStretch(cover.yearly, factor * w));
  const toCome = (date: number) => riskLeft(cover, perils, now, date).flatMap((w) => (w > 0 ? [inStretch(w)] : []));
  function total(parts: readonly PrincipalLoss[], date: number): PrincipalLoss {
    const some = parts.filter(({ expected }) => expected.value + expected.error > 0);
    if (some.length < 2) return some[0] ?? sureLoss(0);
    const added = addYears(some, AIMS[accuracyAt(bond, date)]);
    return some.some(({ method }) => method === "simulation") ? { ...added, method: "simulation" } : added;
  }
  const lossBy = memoised((date) => total([known.lossBy(date), ...toCome(date)], date));

  const { extension } = known;
  const kept = lazy(() => total(toCome(bond.end), 0));
  const times = ({ value, error }: Estimate, share: number) => ({ value: value * share, error });
  return {
    ...known,
    lossBy,
    extension: extension && {
      probability: times(extension.probability, 1 - kept().probabilities().exhaustion.value),
      outstanding: (date) => times(extension.outstanding(date), 1 - kept().expected.value),
    },
    ultimateLoss: () => lossBy(bond.end).expected.value + known.ultimateLoss() - known.lossBy(bond.end).expected.value,
  };
}

interface CircularSetting {
  readonly perils: Perils;
  readonly now: number;
  /** Multiplies the rate of events. A circular says nothing of their sizes, so that is all that a load can do. */
  readonly factor: number;
}

export function circularNotices({ attachmentProbability }: CircularFigures, hasIndex: boolean): Notice[] {
  const unseen = hasIndex ? "An" : "Losses so far are taken as none, and an";
  return [
    ...(attachmentProbability === undefined
      ? [
          warning(
            "circular-taken-as-binary",
            "Only the expected loss is given, so the bond is taken to lose all or nothing. Add its attachmentProbability.",
          ),
        ]
      : []),
    note(
      "circular",
      `The circular's figures hold for every risk year. ${unseen} aggregate deal's erosion is not seen in them.`,
    ),
  ];
}
