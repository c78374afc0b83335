import type { TreatyCoverTerms, TreatyStatus } from "../../contracts/treaty.ts";
import type { ClassMeasure } from "../../market/measure/loaded-class.ts";
import type { MarketLoad, MeasureType } from "../../market/risk-load.ts";
import type { Notice } from "../../notices.ts";
import type { Distribution } from "../../probability/distribution.ts";
import type { ReportedEvent } from "../../scenarios/events.ts";
import type { LossSource } from "../../scenarios/source.ts";
import type { Method } from "../method.ts";

/** An event that has already happened. A treaty covers its ultimate loss. */
export interface KnownLoss extends ReportedEvent {
  readonly ultimate: Distribution;
}

/** What treaties must have in common to share their work. */
export interface TreatyRisk {
  /** As they stand now: a renewal class's age is its present one. */
  readonly sources: readonly LossSource[];
  readonly known: readonly KnownLoss[];
  readonly now: number;
}

export interface TreatyPricing extends MarketLoad {
  /** Continuous, per year. The treaty is paid at the end of its period, or now if that has passed. */
  readonly interestRate?: number;
  /** Today's value of 1 paid then. It replaces `interestRate`. */
  readonly discountFactor?: number;
}

export type TreatyTerms = TreatyCoverTerms & TreatyPricing;

export interface LayerQuote {
  readonly price: number;
  readonly expectedLossAmount: number;
  readonly rateOnLine: number | null;
  readonly attachmentProbability: number;
  readonly exhaustionProbability: number;
  readonly numericalError: {
    readonly price: number;
    readonly expectedLossAmount: number;
    readonly probability: number;
  };
}

/** Its status and the amount ceded are on the losses reported so far. */
export interface Quote extends LayerQuote, TreatyStatus {
  /** Null only in a quote that storage format 1 kept. */
  readonly priceRange: { readonly low: number; readonly high: number } | null;
  readonly method: Method;
  readonly measure: Partial<Omit<ClassMeasure, "name">> & {
    readonly type: MeasureType;
    readonly classes: ClassMeasure[];
  };
  readonly layers?: LayerQuote[];
  readonly notices: Notice[];
}
