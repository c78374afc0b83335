import type { Notice } from "../../../notices.ts";
import type { SeverityFit } from "../../../probability/fit/fit-severity.ts";
import type { AnnualStatistics } from "../../../probability/tables/annual-statistics.ts";
import type { AnnualLosses } from "../../../scenarios/source.ts";
import type { SiteLoss } from "../../../seismic/hazard/site-loss.ts";
import type { MagnitudeRange, ZoneModel } from "../../../seismic/zones/zone.ts";
import type { Blob } from "../../../store/blobs.ts";
import type { DatedClass } from "./dated-class.ts";

/** A class with all that it takes from zones and files filled in. */
export interface ResolvedClass {
  readonly dated: DatedClass;
  readonly followed?: {
    readonly zone: string;
    readonly kept: Blob<ZoneModel>;
    readonly model: ZoneModel;
    readonly range: MagnitudeRange;
  };
  /** Sites' claims are slow to work out, so each is kept with a hash of its inputs for the next revision to reuse. */
  readonly siteLoss?: { readonly inputs: string; readonly result: Blob<SiteLoss> };
  readonly table?: TableSummary;
  /** Its mean yearly loss by peril and region. */
  readonly losses: () => AnnualLosses;
  readonly notices: readonly Notice[];
}

/** What a class took from its loss table. */
export interface TableSummary {
  readonly filename: string;
  readonly annual?: AnnualStatistics;
  readonly fits?: readonly SeverityFit[];
}
