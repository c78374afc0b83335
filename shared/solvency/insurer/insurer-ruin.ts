import { type Notice, warning } from "../../notices.ts";
import { clamp, firstIndex, rising, sum } from "../../numerics/arrays.ts";
import { type Growing, reals } from "../../numerics/growing.ts";
import { knownSourcesOf } from "../../pricing/bonds/risk.ts";
import { checkEvents, simulate } from "../../scenarios/loop.ts";
import { scenariosOf } from "../../scenarios/scenario.ts";
import { simulation } from "../../scenarios/simulation.ts";
import { underMeasure } from "../../scenarios/source.ts";
import { YEAR } from "../../time.ts";
import { frequencyOf, rarityNotices } from "../simulation/frequency.ts";
import { accountant, type SurplusPath } from "./accounts.ts";
import { protectionsOf } from "./cover.ts";
import type { Insurer, InsurerRuin } from "./insurer.ts";

const MAX_PATHS = 200_000;
const MIN_PATHS = 2000;
/** Events drawn, over all paths. It does not depend on the cover, so that the gross figure does not either. */
const MAX_DRAWS = 800_000;
/** Events times the protections that must look at each, on one path. */
const MAX_WORK = 20_000;
const CURVE_STEPS = 40;
/** The curve over capital runs on to where this share of the paths is ruined. */
const CURVE_END = 1e-3;

const evenly = (end: number) => Array.from({ length: CURVE_STEPS + 1 }, (_, i) => end * (i / CURVE_STEPS));

/** The outcomes of all paths, in columns. */
type Outcomes = Record<keyof SurplusPath, Growing<Float64Array>>;

function addOutcome(outcomes: Outcomes, { worstFall, ruinedAt }: SurplusPath): void {
  outcomes.worstFall.push(worstFall);
  outcomes.ruinedAt.push(ruinedAt);
}

/** Counts the ruined paths for any capital or time. */
function tally({ worstFall, ruinedAt }: Outcomes) {
  const [falls, times] = [worstFall.values().toSorted(), ruinedAt.values().toSorted()];
  return {
    rareFall: falls[Math.floor((1 - CURVE_END) * falls.length)],
    ruinedWith: (capital: number) => falls.length - firstIndex(falls.length, (i) => falls[i] > capital),
    ruinedBy: (time: number) => firstIndex(times.length, (i) => times[i] > time),
  };
}

/** From each path's time of ruin. */
function reliefOf(gross: Float64Array, net: Float64Array) {
  const saved = gross.map((time, i) => Number(time < Infinity) - Number(net[i] < Infinity));
  const probability = sum(saved) / saved.length;
  const variance = sum(saved.map(Math.abs)) / saved.length - probability ** 2;
  return { probability, standardError: Math.sqrt(Math.max(0, variance) / saved.length) };
}

function coverNotices({ bonds = [] }: Insurer, { probability, standardError }: InsurerRuin["relief"]): Notice[] {
  const notices = [...new Set(bonds.flatMap(({ own }) => own?.zone ?? []))].map((id) =>
    warning(
      "loss-follows-magnitude",
      `On zone "${id}" the index's loss is taken to rise strictly with magnitude, wherever the earthquake is. Real losses follow a parametric trigger less closely, so the net figure may be too low.`,
    ),
  );
  if (probability < -3 * standardError)
    notices.push(warning("cover-raises-ruin", "The cover makes ruin likelier: it costs more than it protects."));
  return notices;
}

/** The probability that the insurer is ruined by its horizon, gross and net of its cover, on the same seeded paths. */
export function insurerRuin(insurer: Insurer, maxPaths = MAX_PATHS): InsurerRuin {
  const { asOf, capital, horizon, known = [] } = insurer;
  const protections = protectionsOf(insurer);
  const period = { from: asOf, to: asOf + horizon * YEAR };
  const index = [...known, ...underMeasure(insurer.sources)];
  const own = protections.map(({ risk }) => risk && [...knownSourcesOf(risk), ...risk.sources]);
  const events = sum(index.map((source) => source.effort(horizon).events));
  const mend = "shorten it, leave the smallest events out of the index, or list less cover";
  checkEvents(events, Math.floor(MAX_WORK / (10 + protections.length)), "horizon", mend);

  const times = evenly(horizon);
  const [bare, covered] = [accountant(insurer, [], times), accountant(insurer, protections, times)];
  const wanted = Math.ceil(clamp(MAX_DRAWS / events, MIN_PATHS, maxPaths));
  const drawn = simulation([...index, ...own.flatMap((sources) => sources ?? [])], asOf, horizon, wanted);
  const [grossPaths, netPaths] = [0, 1].map((): Outcomes => ({ worstFall: reals(), ruinedAt: reals() }));
  const { paths } = simulate(drawn, { paths: wanted }, (round) => {
    const ofIndex = scenariosOf(round, { ...period, sources: index });
    const ofOwn = own.map((sources) => sources && scenariosOf(round, { ...period, sources }));
    for (let path = 0; path < round.paths; path++) {
      const scenario = ofIndex.eventsOn(path);
      const uncovered = bare(scenario, []);
      const ownEvents = ofOwn.map((each) => each?.eventsOn(path));
      addOutcome(grossPaths, uncovered);
      addOutcome(netPaths, protections.length > 0 ? covered(scenario, ownEvents) : uncovered);
    }
    return 0;
  });
  const [gross, net] = [tally(grossPaths), tally(netPaths)];
  const chance = (ruined: number) => frequencyOf(ruined, paths).probability;
  const relief = reliefOf(grossPaths.ruinedAt.values(), netPaths.ruinedAt.values());
  const widest = Math.min(Math.max(2 * capital, gross.rareFall, net.rareFall), 20 * capital || Number.MAX_VALUE);
  return {
    method: "simulation",
    paths,
    horizon,
    gross: frequencyOf(gross.ruinedWith(capital), paths),
    net: frequencyOf(net.ruinedWith(capital), paths),
    relief,
    overCapital: rising([...evenly(widest), capital]).map((held) => ({
      capital: held,
      gross: chance(gross.ruinedWith(held)),
      net: chance(net.ruinedWith(held)),
    })),
    overTime: times.map((time) => ({ time, gross: chance(gross.ruinedBy(time)), net: chance(net.ruinedBy(time)) })),
    notices: [
      ...rarityNotices("Ruin gross of cover", gross.ruinedWith(capital), paths),
      ...(protections.length > 0 ? rarityNotices("Ruin net of cover", net.ruinedWith(capital), paths) : []),
      ...coverNotices(insurer, relief),
    ],
  };
}
