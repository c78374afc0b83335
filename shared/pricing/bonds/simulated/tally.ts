import type { Cover } from "../../../contracts/cover.ts";
import { narrowed } from "../../../contracts/narrowed.ts";
import { type CoveredRound, PathSettler } from "../../../contracts/paths.ts";
import { pathsInReach } from "../../../contracts/reach.ts";
import { SLACK } from "../../../contracts/relevant-events.ts";
import type { Moments } from "../../sample.ts";
import { addTo, noMoments } from "../../sample.ts";
import type { Bond } from "../bond.ts";
import { LossesByDate } from "./losses-by-date.ts";

/** The dates on which a bond's principal is read: its coupons' and its maturity, and then those of its extension. */
export interface ReadingDates {
  readonly toMaturity: readonly number[];
  readonly extended: readonly number[];
}

export const readingDates = ({ coupon, maturity, extension }: Bond): ReadingDates => ({
  toMaturity: [...(coupon?.periods ?? []).flatMap(({ end }) => (end < maturity ? [end] : [])), maturity],
  extended: (extension?.periods ?? []).map(({ end }) => end),
});

/** What the paths in reach of a bond's layer came to, over all rounds so far. The other paths all lose `base`. */
export interface Tally {
  readonly dates: ReadingDates;
  paths: number;
  work: number;
  base: number;
  /** By path in reach. `chances` is empty unless the paths are all that can happen. */
  readonly chances: number[];
  readonly byDate: LossesByDate;
  /** The share lost in the end, after any extension. */
  readonly final: number[];
  /** The places of the paths that extend, and for each in turn the share lost by each date of the extension. */
  readonly extending: number[];
  readonly lostLater: number[];
  /** Summed over the paths, each by its chance if it has one: what the ultimate losses would cost above `base`. */
  ultimate: number;
  /** Likewise the index at maturity, on the paths where it reaches every attachment. */
  highIndex: number;
  /**
   * Of the final loss, attachment and exhaustion, less what each balanced table year would bring alone. Those parts
   * have no sampling error, since each year is on just its share of the paths.
   */
  readonly residuals: readonly [Moments, Moments, Moments];
}

export function emptyTally(dates: ReadingDates): Tally {
  const sums = { paths: 0, work: 0, base: 0, ultimate: 0, highIndex: 0 };
  const lists = { chances: [], final: [], extending: [], lostLater: [] };
  const byDate = new LossesByDate(dates.toMaturity.length);
  return { dates, ...sums, ...lists, byDate, residuals: [noMoments(), noMoments(), noMoments()] };
}

export const highestAttachment = ({ layers }: Cover): number => Math.max(...layers.map(({ attachment }) => attachment));

export function addRound(tally: Tally, covered: CoveredRound, reportedAtOnce = false): void {
  const { cover, round, hands, known } = covered;
  const { toMaturity, extended } = tally.dates;
  const maturity = toMaturity[toMaturity.length - 1];
  const inReach = pathsInReach(covered);
  const settler = new PathSettler(narrowed([covered], inReach)[0], reportedAtOnce);
  const { paid: base, highest } = settler.take().at(maturity);
  const level = highestAttachment(cover);
  const baseIndex = highest >= level ? highest : 0;
  const [baseAttached, baseExhausted] = [Number(base > 0), Number(base === 1)];
  const balanced = [...hands.keys()].filter((h) => !round.chances && round.isBalanced(hands[h].source));
  const leastAlone = known.length > 0 ? 0 : SLACK * Math.min(...cover.layers.map(({ attachment }) => attachment));
  const [ofLoss, ofAttachment, ofExhaustion] = tally.residuals;
  const { chances } = round;
  let [work, ultimate, highIndex] = [0, 0, baseIndex * (chances ? 1 : round.paths)];

  for (let n = 0; n < inReach.length; n++) {
    const path = inReach[n];
    const weight = chances ? chances[path] : 1;
    tally.byDate.nextPath();
    const account = settler.take(n).through(toMaturity, tally.byDate);
    highIndex += weight * ((account.highest >= level ? account.highest : 0) - baseIndex);
    if (account.extends && account.paid < 1) {
      tally.extending.push(tally.final.length);
      for (const date of extended) tally.lostLater.push(settler.at(date, maturity).paid);
    }
    // The settler has one account, which now stands as on the last date read.
    const final = account.paid;
    tally.final.push(final);
    ultimate += weight * ((settler.develops ? settler.at(Infinity).paid : final) - base);
    work += 1 + settler.count * (settler.develops ? 1 + toMaturity.length : 1);
    if (chances) tally.chances.push(weight);
    if (chances || (!settler.develops && balanced.includes(settler.onlyHand() ?? -1))) continue;

    let loss = final - base;
    let attachment = Number(final > 0) - baseAttached;
    let exhaustion = Number(final === 1) - baseExhausted;
    for (let h = 0; h < balanced.length; h++) {
      const alone = settler.alone(balanced[h], leastAlone) ?? base;
      loss -= alone - base;
      attachment -= Number(alone > 0) - baseAttached;
      exhaustion -= Number(alone === 1) - baseExhausted;
    }
    addTo(ofLoss, loss);
    addTo(ofAttachment, attachment);
    addTo(ofExhaustion, exhaustion);
  }
  tally.paths += round.paths;
  tally.work += work;
  tally.base = base;
  tally.ultimate += ultimate;
  tally.highIndex += highIndex;
}
