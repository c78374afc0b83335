import { nameKey } from "../../names.ts";
import { sum } from "../../numerics/arrays.ts";
import { recentValues } from "../../numerics/recent.ts";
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

/** Each position's share of principal lost, by peril, summed over the paths: plainly, and then under each set of weights. */
export function sharesByPeril({ rounds, pathsInRound }: PortfolioLosses, sets: readonly Float64Array[]) {
  const { names, placesOf } = perilPlaces();
  const shares = rounds[0].map((): Float64Array[] => []);
  for (const [r, round] of rounds.entries()) {
    const weights = sets.map((set) => set.subarray(r * pathsInRound, (r + 1) * pathsInRound));
    // Only the few paths in the tail have any weight.
    const weighed = new Uint8Array(pathsInRound).map((_, path) => +weights.some((set) => set[path] > 0));
    const everywhere = [pathsInRound, ...weights.map(sum)];
    for (const [i, losses] of round.entries()) {
      const { path, peril, known } = losses;
      const own = placesOf(losses).map((place) => {
        shares[i][place] ??= new Float64Array(everywhere.length);
        return shares[i][place];
      });
      const unlisted = [...everywhere];
      for (let n = 0; n < path.length; n++) {
        const [into, share, isFirst] = [own[peril[n]], shareAt(losses, n), +(n === 0 || path[n - 1] !== path[n])];
        into[0] += share;
        unlisted[0] -= isFirst;
        for (let k = 0; weighed[path[n]] === 1 && k < weights.length; k++) {
          into[k + 1] += weights[k][path[n]] * share;
          unlisted[k + 1] -= weights[k][path[n]] * isFirst;
        }
      }
      for (const [n, share] of known.entries())
        for (const [k, left] of unlisted.entries()) own[n][k] += share * Math.max(left, 0);
    }
  }
  return { names, placesOf, shares };
}

type Shares = ReturnType<typeof sharesByPeril>;

/** Payments on one path at one instant are of one event. Each path keeps a chain of its events so far. */
function oneInHundredEvents(
  { paths, pathsInRound, rounds }: PortfolioLosses,
  faces: readonly number[],
  { names, placesOf }: Shares,
  now: number,
): number[] {
  const largest = names.map(() => new Float64Array(paths));
  for (const [r, round] of rounds.entries()) {
    const latest = new Int32Array(pathsInRound).fill(-1);
    const [earlier, times, ofPeril, amounts]: number[][] = [[], [], [], []];
    for (const [i, losses] of round.entries()) {
      const [{ path, time, peril }, places] = [losses, placesOf(losses)];
      for (let n = 0; n < path.length; n++) {
        if (time[n] <= now || time[n] > now + YEAR) continue;
        const [place, at] = [places[peril[n]], r * pathsInRound + path[n]];
        let e = latest[path[n]];
        while (e >= 0 && (times[e] !== time[n] || ofPeril[e] !== place)) e = earlier[e];
        if (e < 0) {
          e = earlier.push(latest[path[n]]) - 1;
          [times[e], ofPeril[e], amounts[e], latest[path[n]]] = [time[n], place, 0, e];
        }
        amounts[e] += faces[i] * shareAt(losses, n);
        largest[place][at] = Math.max(largest[place][at], amounts[e]);
      }
    }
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
