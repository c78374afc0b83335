import { nameKey } from "../../names.ts";
import { sum } from "../../numerics/arrays.ts";
import { memoised } from "../../numerics/lazy.ts";
import { recentValues } from "../../numerics/recent.ts";
import { withScratch } from "../../numerics/scratch.ts";
import { YEAR } from "../../time.ts";
import { type Losses, type PortfolioLosses, shareAt } from "./losses.ts";
import { byMeasure, quantileOf } from "./tail.ts";

export interface PerilRisk {
  readonly peril: string;
  readonly expectedLossAmount: number;
  /** Its contributions, one for each level. */
  readonly valueAtRisk: number[];
  readonly tailValueAtRisk: number[];
  /** The loss that one event of it passes with a chance of 1% in the next twelve months. Null under a shorter horizon. */
  readonly oneInHundredEvent: number | null;
}

/** Gives the place in `names` of each of a position's perils. "Hurricane" and "hurricane" are one, under the first spelling. */
function perilPlaces() {
  const names: string[] = [];
  const byKey = recentValues<number>(Infinity);
  const placesOf = ({ perils }: Losses) => perils.map((name) => byKey(nameKey(name), () => names.push(name) - 1));
  return { names, placesOf };
}

/** Weights depend on a path's total loss in steps, so few paths differ in them. Gives each path's kind, and each kind's. */
function kindsOf(totals: Float64Array, weighings: readonly ((total: number) => number)[]) {
  const kinds = [{ paths: 0, weights: [1, ...weighings.map(() => 0)] }];
  const byWeights = recentValues<number>(Infinity);
  const kindAt = memoised((total) => {
    const weights = weighings.map((weightOf) => weightOf(total));
    return byWeights(weights.join(), () => kinds.push({ paths: 0, weights: [1, ...weights] }) - 1);
  });
  const kindOf = new Int32Array(totals.length);
  for (let path = 0; path < totals.length; path++) {
    if (weighings.some((weightOf) => weightOf(totals[path]))) kindOf[path] = kindAt(totals[path]);
    kinds[kindOf[path]].paths++;
  }
  return { kinds, kindOf };
}

/** Of one position in one round: the share lost to each peril on each kind of path, and how many of each are listed. */
function sumsByKind(losses: Losses, kindOf: Int32Array, kinds: number) {
  const { path, peril, perils } = losses;
  const [sums, listed] = [new Float64Array(perils.length * kinds), new Int32Array(kinds)];
  for (let n = 0; n < path.length; n++) {
    sums[peril[n] * kinds + kindOf[path[n]]] += shareAt(losses, n);
    listed[kindOf[path[n]]] += +(n === 0 || path[n - 1] !== path[n]);
  }
  return { sums, listed };
}

/**
 * Each position's share of principal lost, by peril, summed over the paths: plainly, and then with each path weighed by
 * its total in each of some ways.
 */
export function sharesByPeril(
  { rounds, pathsInRound }: PortfolioLosses,
  totals: Float64Array,
  weighings: readonly ((total: number) => number)[],
) {
  const { names, placesOf } = perilPlaces();
  const shares = rounds[0].map((): Float64Array[] => []);
  for (const [r, round] of rounds.entries()) {
    const { kinds, kindOf } = kindsOf(totals.subarray(r * pathsInRound, (r + 1) * pathsInRound), weighings);
    for (const [i, losses] of round.entries()) {
      const { sums, listed } = sumsByKind(losses, kindOf, kinds.length);
      placesOf(losses).forEach((place, peril) => {
        shares[i][place] ??= new Float64Array(1 + weighings.length);
        kinds.forEach(({ paths, weights }, kind) => {
          const share = sums[peril * kinds.length + kind] + losses.known[peril] * (paths - listed[kind]);
          for (let k = 0; k < weights.length; k++) shares[i][place][k] += weights[k] * share;
        });
      });
    }
  }
  return { names, placesOf, shares };
}

type Shares = ReturnType<typeof sharesByPeril>;

/**
 * Adds one position's payments of the next twelve months to their events' losses, and keeps each path's and peril's
 * `largest`. Payments of one path, peril and instant are of one event, which the hash `table` finds again.
 */
function addEvents(
  table: Float64Array,
  largest: readonly Float64Array[],
  losses: Losses,
  { face, places, now }: { face: number; places: readonly number[]; now: number },
): void {
  const [{ path, time, peril }, mask] = [losses, table.length / 2 - 1];
  for (let n = 0; n < path.length; n++) {
    if (!isWithinYear(time[n], now)) continue;
    const place = places[peril[n]];
    const share = (time[n] - now) / (2 * YEAR);
    const key = path[n] * largest.length + place + share;
    let slot = (Math.imul(path[n], 0x9e3779b1) + ((share * 2 ** 30) | 0)) & mask;
    while (table[2 * slot] !== key && table[2 * slot] !== 0) slot = (slot + 1) & mask;
    table[2 * slot] = key;
    table[2 * slot + 1] += face * shareAt(losses, n);
    largest[place][path[n]] = Math.max(largest[place][path[n]], table[2 * slot + 1]);
  }
}

const isWithinYear = (time: number, now: number): number => +(time > now) & +(time <= now + YEAR);

function countWithinYear({ time }: Losses, now: number): number {
  let count = 0;
  for (let n = 0; n < time.length; n++) count += isWithinYear(time[n], now);
  return count;
}

function oneInHundredEvents(
  { paths, pathsInRound, rounds }: PortfolioLosses,
  faces: readonly number[],
  shares: Shares,
  now: number,
): number[] {
  const largest = shares.names.map(() => new Float64Array(paths));
  for (const [r, round] of rounds.entries()) {
    const slots = 2 ** Math.ceil(Math.log2(1 + 1.25 * sum(round.map((losses) => countWithinYear(losses, now)))));
    const ofRound = largest.map((each) => each.subarray(r * pathsInRound));
    withScratch((memory) => {
      const table = memory(Float64Array, 2 * slots);
      for (const [i, losses] of round.entries())
        addEvents(table, ofRound, losses, { face: faces[i], places: shares.placesOf(losses), now });
    });
  }
  return largest.map((each) => quantileOf(each.sort(), 0.99));
}

export interface Attribution {
  readonly faces: readonly number[];
  /** Each position's expected loss in money, which its perils share as they do in the simulation. */
  readonly expected: readonly number[];
  /** Under the weights of the VaR at each level, and then of the TVaR. */
  readonly byPeril: Shares;
}

/** A portfolio's risk by peril, the largest expected loss first. A loss goes to the event that causes it to be paid. */
export function riskByPeril(
  losses: PortfolioLosses,
  { faces, expected, byPeril }: Attribution,
  now: number,
  horizon: number,
): PerilRisk[] {
  const totals = byPeril.names.map((): number[] => []);
  for (const [i, shares] of byPeril.shares.entries()) {
    const met = shares.reduce((all, [plain]) => all + plain, 0);
    shares.forEach((own, n) => {
      for (const [k, share] of own.entries())
        totals[n][k] = (totals[n][k] ?? 0) + share * (k === 0 ? met && expected[i] / met : faces[i]);
    });
  }

  const events = horizon >= now + YEAR ? oneInHundredEvents(losses, faces, byPeril, now) : [];
  const rows = byPeril.names.map((peril, n) => {
    const [expectedLossAmount, ...tails] = totals[n];
    return { peril, expectedLossAmount, ...byMeasure(tails), oneInHundredEvent: events[n] ?? null };
  });
  return rows.filter((row) => row.expectedLossAmount > 0).sort((a, b) => b.expectedLossAmount - a.expectedLossAmount);
}
