import type { Account } from "../../contracts/fold.ts";
import { scenariosFor } from "../../contracts/reach.ts";
import { sum } from "../../numerics/arrays.ts";
import { Growing } from "../../numerics/growing.ts";
import { type Memory, withScratch } from "../../numerics/scratch.ts";
import { checkEvents, MOST_EVENTS, simulate } from "../../scenarios/loop.ts";
import type { DrawnEvent } from "../../scenarios/reading.ts";
import { eventfulInAny } from "../../scenarios/scenario.ts";
import { type Round, simulation } from "../../scenarios/simulation.ts";
import { yearsBetween } from "../../time.ts";
import type { Holding } from "./holdings.ts";

/** The share of its principal that one position loses on the paths of one round: `base`, but on those listed. */
export interface Losses {
  readonly base: number;
  readonly perils: readonly string[];
  /** By peril, its part of `base`. */
  readonly known: readonly number[];
  /** By payment, path after path: its instant, its place in `perils`, and all that its path has lost with it. */
  readonly path: Int32Array;
  readonly time: Float64Array;
  readonly peril: Uint16Array;
  readonly lost: Float64Array;
}

/** What a payment adds to the loss of its path. */
export const shareAt = ({ path, lost }: Losses, n: number): number =>
  lost[n] - (n > 0 && path[n - 1] === path[n] ? lost[n - 1] : 0);

/** Stands for the losses that name no peril. */
const UNNAMED = "unnamed";

/** Without `causes` it lists only what each path loses in all, at no time and to no peril. */
function lossesOf(
  { position, exposures, date }: Holding,
  round: Round,
  causes: boolean,
  memory: Memory,
): { losses: Losses; work: number } {
  const parts = exposures.map(({ cover, contract, scope }) => ({
    contract,
    ...scenariosFor(cover, round, scope, memory),
  }));
  const [perils, known] = [[UNNAMED], [parts.length === 0 ? position.price.principalLost : 0]];
  function perilOf(event: DrawnEvent): number {
    const name = event.peril ?? (event.reading.source.zone ? "earthquake" : UNNAMED);
    const place = perils.indexOf(name);
    if (place < 0) known.push(0);
    return place < 0 ? perils.push(name) - 1 : place;
  }
  function onKnown(event: DrawnEvent, amount: number): void {
    const peril = perilOf(event);
    known[peril] += amount;
  }
  const base = parts.reduce(
    (paidBefore, { contract, fixed }) => contract.settle(fixed, { date, paidBefore, onEvent: onKnown }).paid,
    known[0],
  );

  const paths = eventfulInAny(parts, round.paths, memory);
  const room = Math.ceil(1.25 * paths.length) + 1;
  const [onPaths, lost] = [new Growing(memory(Int32Array, room)), new Growing(memory(Float64Array, room))];
  const [times, ofPerils] = [new Growing(memory(Float64Array, room)), new Growing(memory(Uint16Array, room))];
  let [path, work] = [0, 0];
  function onEvent(event: DrawnEvent, amount: number, { paid }: Account): void {
    if (amount !== 0) pay(paid, event.time, perilOf(event));
  }
  function pay(share: number, time: number, peril: number): void {
    onPaths.push(path);
    lost.push(share);
    if (!causes) return;
    times.push(time);
    ofPerils.push(peril);
  }
  const options = { date, paidBefore: 0, onEvent: causes ? onEvent : undefined };
  for (let n = 0; n < paths.length; n++) {
    path = paths[n];
    options.paidBefore = 0;
    for (let k = 0; k < parts.length; k++) {
      const events = parts[k].eventsOn(path);
      options.paidBefore = parts[k].contract.settle(events, options).paid;
      work += 1 + events.length;
    }
    if (causes ? options.paidBefore === 0 && base > 0 : options.paidBefore !== base)
      pay(options.paidBefore, -Infinity, 0);
  }
  const payments = { path: onPaths.values().slice(), lost: lost.values().slice() };
  const caused = { time: times.values().slice(), peril: ofPerils.values().slice() };
  return { losses: { base, perils, known, ...payments, ...caused }, work };
}

const USUAL_PATHS = 100_000;
/** A variant is only a guide to an assumption, so that of a large book stops after its first rounds. */
const MOST_VARIANT_WORK = 1.5e6;

/** Lets a second portfolio, such as the first after a trade, reuse the losses of the holdings that have a `key`. */
export type KeptLosses = Map<string, ReturnType<typeof lossesOf>>;

export interface PortfolioLosses {
  readonly paths: number;
  readonly pathsInRound: number;
  /** By round, and then by position. */
  readonly rounds: readonly (readonly Losses[])[];
  /** For each variant of the holdings, the loss of money on each of its paths. */
  readonly variants: readonly Float64Array[];
}

function addLosses(totals: Float64Array, { base, path, lost }: Losses, face: number): void {
  // Only a path's last payment holds all that it loses.
  for (let n = 0; n < path.length; n++)
    totals[path[n]] += +(n + 1 === path.length || path[n + 1] !== path[n]) * face * (lost[n] - base);
}

/** The sum over positions of face × share lost, on each path of a round. */
function totalsIn(round: readonly Losses[], faces: readonly number[], paths: number): Float64Array {
  const totals = new Float64Array(paths).fill(sum(round.map(({ base }, i) => faces[i] * base)));
  for (const [i, losses] of round.entries()) if (faces[i] !== 0) addLosses(totals, losses, faces[i]);
  return totals;
}

function joined(rounds: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(rounds.length * rounds[0].length);
  for (const [n, round] of rounds.entries()) all.set(round, n * round.length);
  return all;
}

export const totalsOf = ({ rounds, pathsInRound }: PortfolioLosses, faces: readonly number[]): Float64Array =>
  joined(rounds.map((round) => totalsIn(round, faces, pathsInRound)));

/**
 * Settles each holding on the same paths. A table's years are all used, and equally. Each of `variants`
 * lists the holdings again, some of them changed.
 */
export function portfolioLosses(
  holdings: readonly Holding[],
  variants: readonly (readonly Holding[])[],
  now: number,
  kept?: KeptLosses,
): PortfolioLosses {
  function settle(holding: Holding, round: Round, causes = false): ReturnType<typeof lossesOf> {
    const anew = () => withScratch((memory) => lossesOf(holding, round, causes, memory));
    if (!kept || holding.key === undefined) return anew();
    const key = `${round.number} ${round.paths} ${causes} ${holding.key}`;
    const settled = kept.get(key) ?? anew();
    kept.set(key, settled);
    return settled;
  }

  const scopes = [holdings, ...variants].flat().flatMap(({ exposures }) => exposures.map(({ scope }) => scope));
  const years = Math.max(0, ...scopes.map(({ to }) => yearsBetween(now, to)));
  const drawn = simulation(
    scopes.flatMap(({ sources }) => sources),
    now,
    years,
  );
  checkEvents(drawn.events, MOST_EVENTS, "positions", "split the portfolio, or shorten the horizon");

  const faces = holdings.map(({ position }) => position.face);
  const [rounds, totals]: [Losses[][], Float64Array[][]] = [[], variants.map(() => [])];
  const variantWork = variants.map(() => 0);
  const { paths } = simulate(drawn, { paths: USUAL_PATHS }, (round) => {
    const settled = holdings.map((holding) => settle(holding, round, true));
    rounds.push(settled.map(({ losses }) => losses));
    for (const [v, variant] of variants.entries()) {
      if (variantWork[v] >= MOST_VARIANT_WORK) continue;
      const changed = variant.map((holding, i) => (holding === holdings[i] ? undefined : settle(holding, round)));
      variantWork[v] += sum(changed.map((each) => each?.work ?? 0));
      totals[v].push(
        totalsIn(
          changed.map((each, i) => (each ?? settled[i]).losses),
          faces,
          round.paths,
        ),
      );
    }
    return sum(settled.map(({ work }) => work));
  });
  return { paths, pathsInRound: drawn.pathsInRound, rounds, variants: totals.map(joined) };
}
