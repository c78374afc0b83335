import { scenariosFor } from "../../contracts/reach.ts";
import { checkEvents, MOST_EVENTS, simulate } from "../../scenarios/loop.ts";
import type { DrawnEvent } from "../../scenarios/scenario.ts";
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
  readonly peril: Int32Array;
  readonly lost: Float64Array;
}

/** What a payment adds to the loss of its path. */
export const shareAt = ({ path, lost }: Losses, n: number): number =>
  lost[n] - (n > 0 && path[n - 1] === path[n] ? lost[n - 1] : 0);

/** Stands for the losses that name no peril. */
const UNNAMED = "unnamed";

function lossesOf({ position, exposures }: Holding, round: Round, date: number): { losses: Losses; work: number } {
  const parts = exposures.map(({ cover, contract, scope }) => ({ contract, ...scenariosFor(cover, round, scope) }));
  const [path, time, peril, lost, known]: number[][] = [[], [], [], [], []];
  const perils = [UNNAMED];
  let [at, work] = [0, 0];

  function perilOf(event: DrawnEvent): number {
    const name = event.peril ?? (event.reading.source.zone ? "earthquake" : UNNAMED);
    return perils.includes(name) ? perils.indexOf(name) : perils.push(name) - 1;
  }
  function pay(when: number, cause: number, total: number): void {
    path.push(at);
    time.push(when);
    peril.push(cause);
    lost.push(total);
  }
  const onEvent = (event: DrawnEvent, amount: number, { paid }: { paid: number }) => {
    if (amount !== 0) pay(event.time, perilOf(event), paid);
  };
  const onKnown = (event: DrawnEvent, amount: number) => {
    known[perilOf(event)] = (known[perilOf(event)] ?? 0) + amount;
  };

  if (parts.length === 0) known[0] = position.price.principalLost;
  const base = parts.reduce(
    (paidBefore, { contract, fixed }) => contract.settle(fixed, { date, paidBefore, onEvent: onKnown }).paid,
    known[0] ?? 0,
  );
  for (; at < round.paths && parts.length > 0; at++) {
    if (!parts[0].isEventful(at) && !parts[1]?.isEventful(at)) continue;
    let paidBefore = 0;
    for (const { contract, eventsOn } of parts) {
      const events = eventsOn(at);
      paidBefore = contract.settle(events, { date, paidBefore, onEvent }).paid;
      work += PATH_WORK + events.length;
    }
    if (paidBefore === 0 && base > 0) pay(-Infinity, 0, 0);
  }
  const columns = {
    path: new Int32Array(path),
    time: new Float64Array(time),
    peril: new Int32Array(peril),
    lost: new Float64Array(lost),
  };
  return { losses: { base, perils, known: Array.from(perils, (_, n) => known[n] ?? 0), ...columns }, work };
}

const PATH_WORK = 1;
const USUAL_PATHS = 100_000;

export interface PortfolioLosses {
  readonly paths: number;
  readonly pathsInRound: number;
  /** By round, and then by position. */
  readonly rounds: readonly (readonly Losses[])[];
  /** For each variant of the holdings, the loss of money on each path. */
  readonly variants: readonly Float64Array[];
}

/** The sum over positions of face × share lost, on each path of a round. */
function totalsIn(round: readonly Losses[], faces: readonly number[], paths: number): Float64Array {
  const totals = new Float64Array(paths).fill(round.reduce((all, { base }, i) => all + faces[i] * base, 0));
  for (const [i, { base, path, lost }] of round.entries()) {
    for (let n = 0; n < path.length; n++) if (path[n + 1] !== path[n]) totals[path[n]] += faces[i] * (lost[n] - base);
  }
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
 * Settles each holding on the same paths, up to a date. A table's years are all used, and equally. Each of `variants`
 * lists the holdings again, some of them changed.
 */
export function portfolioLosses(
  holdings: readonly Holding[],
  variants: readonly (readonly Holding[])[],
  { now, horizon }: { readonly now: number; readonly horizon: number },
): PortfolioLosses {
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
  const { paths } = simulate(drawn, { paths: USUAL_PATHS }, (round) => {
    const settled = holdings.map((holding) => lossesOf(holding, round, horizon));
    rounds.push(settled.map(({ losses }) => losses));
    for (const [v, variant] of variants.entries()) {
      const losses = variant.map(
        (holding, i) => (holding === holdings[i] ? settled[i] : lossesOf(holding, round, horizon)).losses,
      );
      totals[v].push(totalsIn(losses, faces, round.paths));
    }
    return settled.reduce((all, { work }) => all + work, 0);
  });
  return { paths, pathsInRound: drawn.pathsInRound, rounds, variants: totals.map(joined) };
}
