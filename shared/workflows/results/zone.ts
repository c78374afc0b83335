import { distinct, warning } from "../../notices.ts";
import { catalogUntil } from "../../seismic/catalog/catalog.ts";
import { decluster } from "../../seismic/catalog/decluster.ts";
import { mergeCatalog } from "../../seismic/catalog/merge.ts";
import { fitZone } from "../../seismic/zones/fit-zone.ts";
import { recordOf } from "../../seismic/zones/record.ts";
import type { ZoneModel } from "../../seismic/zones/zone.ts";
import type { Blobs } from "../../store/blobs.ts";
import { feedOfFile } from "../feed/name.ts";
import { loadDataset } from "../ingest/datasets.ts";
import type { Computation } from "./computation.ts";
import { attempt, waitingFor } from "./obstacles.ts";
import type { ZoneModels } from "./outputs.ts";

export async function loadZones(blobs: Blobs, zones: readonly ZoneModels[]): Promise<Record<string, ZoneModel>> {
  const entries = [...new Map(zones.flatMap((some) => Object.entries(some)))];
  return Object.fromEntries(await Promise.all(entries.map(async ([id, model]) => [id, await blobs.load(model)])));
}

export const zone: Computation<"zones"> = {
  async evaluate({ document, content, blobs, now, live }) {
    const files = await loadDataset<"catalogs">(blobs, content("catalogs", document.catalog));
    const unfitted = { model: null, watched: null, fit: null, catalogCounts: null, notices: [] };
    if (files.length === 0)
      return { output: unfitted, obstacle: waitingFor({ kind: "catalogs", id: document.catalog }) };

    const merged = mergeCatalog(files.map((file) => ({ ...file, series: feedOfFile(file.filename) })));
    const catalog = decluster(catalogUntil(merged, now));
    const later = merged.events.length - catalog.events.length;
    const future =
      live && later > 0
        ? [
            warning(
              "future-earthquakes",
              `${later} earthquakes are dated in the future and not used. Check their time zone.`,
            ),
          ]
        : [];
    const read = { catalogCounts: merged.counts, notices: [...future, ...merged.notices] };
    const { value: model, obstacle } = attempt(() => fitZone(catalog, document, now));
    if (obstacle) {
      const watched = await blobs.keep({ record: recordOf(catalog, document.area) });
      return { output: { ...unfitted, ...read, watched }, obstacle };
    }
    const { mainshocks, b, rate, minMagnitude } = model.fit;
    const kept = await blobs.keep(model);
    const notices = distinct([...read.notices, ...model.fit.notices]);
    return { output: { ...read, model: kept, watched: kept, fit: { mainshocks, b, rate, minMagnitude }, notices } };
  },
};
