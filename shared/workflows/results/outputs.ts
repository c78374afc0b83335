// What each kind of document is computed into. These shapes are stored.

import type { TreatyStatus } from "../../contracts/treaty.ts";
import type { Notice } from "../../notices.ts";
import type { BondPrice } from "../../pricing/bonds/bond-price.ts";
import type { Quote } from "../../pricing/treaties/treaty.ts";
import type { AssessedEvent } from "../../reporting/events/assess.ts";
import type { TriggerStatus } from "../../schemas/api/provenance.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import type { PortfolioRisk } from "../../schemas/pricing/portfolio-risk.ts";
import type { MergedCatalog } from "../../seismic/catalog/merge.ts";
import type { TriggeringEarthquake } from "../../seismic/parametric/trigger.ts";
import type { ZoneFit, ZoneModel } from "../../seismic/zones/zone.ts";
import type { InsurerRuin } from "../../solvency/insurer/insurer.ts";
import type { Blob } from "../../store/blobs.ts";
import type { MoneyUnit } from "../../text/figures.ts";
import type { PriceChange } from "./bond/attribution.ts";
import type { BondInputs } from "./bond/inputs.ts";
import type { ResolvedClass } from "./index/resolved-class.ts";
import type { StoredRisk, UnreportedEarthquake } from "./index/risk.ts";
import type { ClassSummary } from "./index/summary.ts";
import type { InuringTreaties } from "./inuring.ts";

export interface ZoneOutput {
  readonly model: Blob<ZoneModel> | null;
  /** The earthquakes that triggers watch. A zone that cannot be fitted still has them; one with no catalog has none. */
  readonly watched: Blob<Pick<ZoneModel, "record">> | null;
  readonly fit: Pick<ZoneFit, "mainshocks" | "b" | "rate" | "minMagnitude"> | null;
  readonly catalogCounts: MergedCatalog["counts"] | null;
  readonly notices: readonly Notice[];
}

/** Zones' models by the zones' ids. */
export type ZoneModels = Readonly<Record<string, Blob<ZoneModel>>>;

/** What only people read of an index. */
export interface IndexDetails {
  readonly events: readonly AssessedEvent["view"][];
  /** Empty while any class waits. */
  readonly classes: readonly ClassSummary[];
}

export interface IndexOutput extends StoredRisk {
  readonly currency: string;
  readonly unit?: MoneyUnit;
  readonly zones: ZoneModels;
  readonly details: Blob<IndexDetails>;
  readonly siteLosses: readonly (NonNullable<ResolvedClass["siteLoss"]> & { readonly class: number })[];
  readonly unreported: readonly UnreportedEarthquake[];
  readonly notices: readonly Notice[];
  /** Those of the event with the latest report, which is the one that an upload most likely concerns. */
  readonly latestEventNotices?: readonly Notice[];
}

/** Where a bond stands by what has been reported so far. */
export interface Standing {
  readonly status: TriggerStatus;
  readonly principalLost: number;
  readonly indexLevel?: number;
  /** The end of its extension, once it has extended. */
  readonly extendedTo?: string;
  readonly earthquakes?: TriggeringEarthquake[];
}

export interface BondOutput {
  readonly standing: Standing;
  /** The last price that there was. Under an obstacle it is only carried along, to explain the next one. */
  readonly priced: {
    readonly inputs: BondInputs;
    /** The zones behind its risk, for portfolios and insurers to draw the same earthquakes from. */
    readonly zones: ZoneModels;
    readonly figures: BondPrice;
    readonly change: PriceChange | null;
  } | null;
  /** What is to be said of the standing, where there is no new price to carry it. */
  readonly notices?: readonly Notice[];
}

export interface TreatyOutput {
  readonly terms: Documents["treaties"];
  readonly inuring?: InuringTreaties;
  readonly standing: TreatyStatus;
  /** The last quote that there was. Under an obstacle it is only carried along, to measure the next one's move. */
  readonly quoted: {
    readonly figures: Quote;
    readonly currency: string;
    readonly unit?: MoneyUnit;
    readonly change: number | null;
  } | null;
}

export interface PortfolioOutput {
  readonly currency: string;
  readonly figures: PortfolioRisk;
}

export interface InsurerOutput {
  readonly currency: string;
  readonly unit?: MoneyUnit;
  readonly capital: number;
  readonly limit: number | null;
  readonly overLimit: boolean;
  readonly figures: InsurerRuin;
}

export interface Outputs {
  readonly zones: ZoneOutput;
  readonly indexes: IndexOutput;
  readonly bonds: BondOutput;
  readonly treaties: TreatyOutput;
  readonly portfolios: PortfolioOutput;
  readonly insurers: InsurerOutput;
}
