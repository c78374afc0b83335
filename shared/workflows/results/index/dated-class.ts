import type { Season } from "../../../market/season.ts";
import type { EventClass, Occurrence, Period, ReportingProcess, Severity } from "../../../probability/loss-model.ts";
import type { DatedOccurrence } from "../../../seismic/zones/occurrence.ts";
import type { RateRange } from "../../../seismic/zones/rates.ts";
import type { MagnitudeRange } from "../../../seismic/zones/zone.ts";
import type { Blob } from "../../../store/blobs.ts";
import type { Parsed } from "../../ingest/datasets.ts";

interface Stored {
  readonly name?: string;
  readonly reporting?: ReportingProcess;
  /** Names its random stream. Storage format 1 has none. */
  readonly stream?: string;
  readonly peril?: string;
}

/** A class that is read from an uploaded table. */
export interface TableClass extends Stored {
  readonly stream: string;
  readonly file: Blob<Parsed["loss-tables"]>;
  readonly eventSet?: string;
}

/** A class as stored: nothing in it ages. */
export type DatedClass =
  | (Stored & {
      readonly type: "class";
      readonly occurrence: Occurrence | DatedOccurrence;
      readonly severity: Severity;
      readonly season?: Season;
      readonly rateRange?: RateRange;
      /** The earthquakes that it follows, for what must be hit by the same ones. */
      readonly follows?: MagnitudeRange & { readonly zone: string };
    })
  | (TableClass & { readonly type: "year-table" })
  | (TableClass & EventClass & { readonly type: "event-table"; readonly season?: Season })
  /** A period table as storage format 1 held it. */
  | (Stored & { readonly type: "periods"; readonly periods: readonly Period[] });
