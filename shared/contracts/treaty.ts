import { type Cover, type EventCoverTerms, eventTermsOf, PLAIN_TERMS } from "./cover.ts";
import type { CoverStatus } from "./fold.ts";
import { type Layer, widthOf } from "./layer.ts";
import { weigherOf } from "./weights.ts";

/** Pays a share of every loss. */
export interface QuotaShare {
  readonly type: "quota-share";
  readonly share: number;
}

/** Pays min((subjectShare · S − retention)₊, limit) on the period's total loss S. */
export interface StopLoss {
  readonly type: "stop-loss";
  readonly retention: number;
  readonly limit?: number;
  readonly subjectShare?: number;
}

/**
 * Each event Y puts min((Y − retention)₊, limit) into the layer. With Z their sum less the aggregate deductible, it
 * pays min(Z, (k + 1) · limit) and is owed reinstatementRate · min(Z, k · limit) / limit times its premium.
 */
export interface ExcessOfLoss {
  readonly type: "excess-of-loss";
  readonly retention: number;
  readonly limit: number;
  readonly reinstatements: number | "unlimited";
  readonly reinstatementRate?: number;
  readonly aggregateDeductible?: number;
}

export type TreatyLayer = QuotaShare | StopLoss | ExcessOfLoss;

/** Layers bought together. Each sees the same loss: none inures to another. */
export interface Tower {
  readonly type: "tower";
  readonly layers: readonly TreatyLayer[];
}

export type TreatyLayers = TreatyLayer | Tower;

export const layersOf = (contract: TreatyLayers): readonly TreatyLayer[] =>
  contract.type === "tower" ? contract.layers : [contract];

/** A treaty's terms of cover. Its period's ends are instants, both included. */
export interface TreatyCoverTerms extends UndatedCover {
  readonly start: number;
  readonly end: number;
  /** The treaties whose recoveries come off each event's loss first, in order. */
  readonly netOf?: readonly (TreatyCoverTerms & { readonly id: string })[];
}

/** One layer of a treaty. Its index Z is the sum of what each event puts into it. */
export interface LayerCover extends Cover {
  /** It pays `share` of the part of Z in `aggregate`. */
  readonly aggregate: Layer;
  readonly share: number;
  /** The part of each event that goes into Z, after the treaty's own per-event terms. */
  readonly occurrence: Layer;
  /** The part of Z that is reinstated, and the cost of each unit of it as a share of the layer's premium. */
  readonly reinstated: Layer;
  readonly reinstatementCost: number;
}

const above = (attachment: number, width = Infinity): Layer => ({ attachment, exhaustion: attachment + width });

function shapeOf(layer: TreatyLayer) {
  const plain = { occurrence: above(0), aggregate: above(0), share: 1, reinstated: above(0, 0), reinstatementCost: 0 };
  if (layer.type === "quota-share") return { ...plain, share: layer.share };
  if (layer.type === "stop-loss") {
    const { retention, limit = Infinity, subjectShare: share = 1 } = layer;
    return { ...plain, aggregate: above(retention / share, limit / share), share };
  }
  const { retention, limit, reinstatementRate = 0, aggregateDeductible = 0 } = layer;
  const count = layer.reinstatements === "unlimited" ? Infinity : layer.reinstatements;
  return {
    occurrence: above(retention, limit),
    aggregate: above(aggregateDeductible, (count + 1) * limit),
    share: 1,
    reinstated: above(aggregateDeductible, count * limit),
    reinstatementCost: reinstatementRate / limit,
  };
}

export function treatyCovers(terms: TreatyCoverTerms): LayerCover[] {
  const { start, end, weights } = terms;
  const [weigh, perEvent] = [weigherOf(weights), eventTermsOf(terms)];
  return layersOf(terms.contract).map((layer) => {
    const shape = shapeOf(layer);
    const { attachment } = shape.occurrence;
    const left = Math.min(Math.max(perEvent.cap - attachment, 0), widthOf(shape.occurrence));
    return {
      ...PLAIN_TERMS,
      ...shape,
      start,
      end,
      weights,
      weigh,
      perEvent: { ...perEvent, deductible: perEvent.deductible + attachment, cap: left },
      stretches: [{ from: start, startsYear: false }],
      layers: [shape.aggregate],
      pays: { type: "money", share: shape.share },
      isNet: Boolean(terms.netOf?.length),
    };
  });
}

export interface TreatyStatus {
  readonly status: CoverStatus;
  /** What the reinsurer pays. */
  readonly ceded: number;
}

/** A treaty's cover without its period. */
export interface UndatedCover extends EventCoverTerms {
  readonly contract: TreatyLayers;
}
