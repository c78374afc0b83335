import { afterEventTerms, lawAfterEventTerms } from "../../contracts/cover.ts";
import { type Declaration, type LatticeUse, latticeKey } from "../../contracts/declarations.ts";
import type { Layer } from "../../contracts/layer.ts";
import { widthOf } from "../../contracts/layer.ts";
import type { LayerCover } from "../../contracts/treaty.ts";
import { weightOfSplit } from "../../contracts/weights.ts";
import { atField, InputError } from "../../errors.ts";
import type { MarketLoad } from "../../market/risk-load.ts";
import { recentValues } from "../../numerics/recent.ts";
import { changeClaim, periodParts } from "../../probability/class-parts.ts";
import type { Distribution } from "../../probability/distribution.ts";
import { compound, single } from "../../probability/lattice/compound.ts";
import type { Estimate } from "../../probability/lattice/estimate.ts";
import type { Aims } from "../../probability/lattice/readings.ts";
import type { TotalLoss } from "../../probability/total-loss.ts";
import { totalLoss } from "../../probability/total-loss.ts";
import { scaled } from "../../probability/transforms.ts";
import { UNSPLIT } from "../../scenarios/events.ts";
import type { RiskModel } from "../risk-model.ts";
import { keyOf } from "../risk-model.ts";
import type { LayerOutlook } from "./layer-quote.ts";
import type { TreatyRisk } from "./treaty.ts";

/** A quote is used for its amounts, so its probabilities get no margin beyond what answers promise. */
const AIMS: Aims = { probability: 1e-4, amount: 1e-6 };

const NOTHING: Estimate = { value: 0, error: 0 };

export function noFiniteMean(): InputError {
  const reason = "has no limit and the losses have no finite mean, so it has no price";
  return new InputError(`${reason}; use a layer with a limit, or give the severity a \`cap\``, "contract");
}

function meanIn(loss: TotalLoss, part: Layer): Estimate {
  const mean = widthOf(part) > 0 ? loss.layerMean(part.attachment, widthOf(part)) : NOTHING;
  if (!Number.isFinite(mean.value)) throw noFiniteMean();
  return mean;
}

const TERMS: Declaration<LatticeUse> = {
  start: "built-in",
  end: "built-in",
  weights: "built-in",
  hours: ({ perEvent }) => (perEvent.hours > 0 ? "refused" : "applied"),
  franchise: "built-in",
  deductible: "built-in",
  cap: "built-in",
  basis: ({ basis }) => (basis === "aggregate" ? "applied" : "refused"),
  stretches: ({ stretches }) => (stretches.length > 1 ? "refused" : "applied"),
  layers: "applied",
  fromEvent: ({ fromEvent }) => (fromEvent > 1 ? "refused" : "applied"),
  pays: "applied",
  extendsAt: ({ extendsAt }) => (extendsAt < Infinity ? "refused" : "applied"),
  isNet: ({ isNet }) => (isNet ? "refused" : "applied"),
};

/** Gives a treaty's layer on the lattice, if that takes its terms. Layers that differ only in their aggregate share it. */
export function onLattice({ sources, known, now }: TreatyRisk, model: RiskModel, aims = AIMS) {
  const totals = recentValues<TotalLoss>(256);

  /** The known losses, unloaded, and those to come from now or from the period's start if that is later. */
  function totalOf(cover: LayerCover, load?: MarketLoad): TotalLoss {
    const { start, end, perEvent, weigh } = cover;
    const from = Math.max(start, now);
    const counted = (law: Distribution) => lawAfterEventTerms(perEvent, law);
    const toCome = (from < end ? model.classes(cover, load) : []).flatMap((weighed) => {
      const window = weighed.window(now, from, end);
      if (weighed.type === "periods") return periodParts(weighed, window, (loss) => afterEventTerms(perEvent, loss));
      const part = () => compound(weighed.arrivals, changeClaim(weighed.claim, counted), window);
      return sources.length > 1 ? atField(`classes.${weighed.at}`, part) : part();
    });
    const past = known
      .filter(({ occurred }) => occurred >= start && occurred <= end)
      .map(({ ultimate, split = UNSPLIT }) => single(counted(scaled(ultimate, weightOfSplit(weigh, split)))));
    return totalLoss([...toCome, ...past], aims);
  }

  return (cover: LayerCover, load?: MarketLoad): LayerOutlook | undefined => {
    const key = latticeKey(TERMS, cover);
    if (key === undefined || sources.some((source) => !source.onLattice)) return undefined;
    const { aggregate, reinstated } = cover;
    const loss = totals(`${keyOf(load)} ${key}`, () => totalOf(cover, load));
    return {
      paid: () => meanIn(loss, aggregate),
      reinstated: () => meanIn(loss, reinstated),
      attachment: () => loss.survival(aggregate.attachment),
      exhaustion: () => (aggregate.exhaustion < Infinity ? loss.atLeast(aggregate.exhaustion) : NOTHING),
    };
  };
}
