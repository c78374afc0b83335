import { warning } from "../../notices.ts";
import type { Distribution } from "../../probability/distribution.ts";
import { claimAfterGap } from "../../probability/severity.ts";
import { newEvent } from "../../reporting/known-event.ts";
import type { PosteriorCell } from "../../reporting/posterior-cell.ts";
import { splitOfKnown } from "../../scenarios/split.ts";
import type { SitesSeverity } from "../../schemas/documents/loss-index.ts";
import type { Earthquake } from "../../seismic/earthquake.ts";
import { inVolume } from "../../seismic/geography/area.ts";
import { siteLoss } from "../../seismic/hazard/site-loss.ts";
import { mapVulnerabilities } from "../../seismic/hazard/vulnerability-mapping.ts";
import type { Blob, Blobs } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";
import type { Source } from "../../store/sources.ts";
import { yearsBetween } from "../../time.ts";
import { loadDataset } from "../ingest/datasets.ts";
import { mergeSites } from "../results/index/classes.ts";
import type { StoredEvent } from "../results/index/events.ts";
import { inRange } from "../results/index/notices.ts";
import type { IndexOutput } from "../results/outputs.ts";
import { inTime } from "../support/deadline.ts";
import type { Closure } from "./evaluate.ts";

const BODY_CELLS = 200;
const TAIL_CELLS = 60;
const DEFAULT_DEPTH = 20;
/** A magnitude law this narrow stands for one magnitude. */
const NARROW = 0.005;

/** A law as cells between its quantiles: even ones in the body, then ever thinner ones to a chance of 1e-8. */
function cellsOf(law: Distribution): PosteriorCell[] {
  const body = Array.from({ length: BODY_CELLS }, (_, k) => k / BODY_CELLS);
  const tail = Array.from({ length: TAIL_CELLS }, (_, k) => 1 - 0.8 ** (k + 1) / BODY_CELLS);
  const chances = [...body, ...tail];
  const edges = chances.map((chance) => (chance === 0 ? law.min : law.quantile(chance)));
  return chances.map((chance, k) => ({
    low: edges[k],
    high: edges[k + 1] ?? edges[k],
    weight: (chances[k + 1] ?? 1) - chance,
  }));
}

async function claimsOf(earthquake: Earthquake, settings: SitesSeverity, closure: Closure, blobs: Blobs) {
  const manifest = (closure.get(`sites/${settings.sites}`)?.content ?? null) as Blob<Manifest> | null;
  const { sites } = mapVulnerabilities(
    mergeSites(await loadDataset<"sites">(blobs, manifest)).sites,
    settings.vulnerability,
  );
  const { magnitude, depth } = earthquake;
  const magnitudes = { b: 1, minMagnitude: magnitude - NARROW, maxMagnitude: magnitude + NARROW };
  const source = {
    rate: 1,
    place: { point: earthquake },
    depth: Math.max(depth ?? settings.depth ?? DEFAULT_DEPTH, 1),
    magnitudes,
    byGap: [],
  };
  return inTime(() => siteLoss(source, sites, settings)).severity;
}

/**
 * The events that an earthquake adds to an index, with nothing reported yet: one for each class that follows it.
 * Its loss is that of the class's sites under this very earthquake, or else any of the class's severity.
 */
export async function eventsOfEarthquake(
  earthquake: Earthquake,
  index: { readonly id: string; readonly output: IndexOutput },
  closure: Closure,
  blobs: Blobs,
): Promise<StoredEvent[]> {
  const { content } = closure.get(`indexes/${index.id}`) as Source<"indexes">;
  const { classes, zones } = index.output;
  const { time, magnitude } = earthquake;
  const events: StoredEvent[] = [];
  for (const [at, dated] of (classes ? await blobs.load(classes) : []).entries()) {
    if (dated.type !== "class" || !dated.follows || !inRange(dated.follows, magnitude)) continue;
    if (!inVolume((await blobs.load(zones[dated.follows.zone])).zone)(earthquake)) continue;
    const given = content?.classes[at].severity;
    const severity = given?.type === "sites" ? await claimsOf(earthquake, given, closure, blobs) : dated.severity;
    const { occurrence, reporting } = dated;
    const gap =
      "lastEvent" in occurrence
        ? yearsBetween(occurrence.lastEvent, time)
        : "rate" in occurrence
          ? 1 / occurrence.rate
          : 0;
    const basis =
      given?.type === "sites" ? "what it does to the sites" : "drawn from its class's severity, whatever its magnitude";
    const posterior = cellsOf(claimAfterGap(severity, Math.max(gap, 0)));
    events.push({
      ...newEvent(`Supposed M${magnitude}`, time, posterior, reporting),
      ...splitOfKnown({ peril: dated.peril }, () => []),
      reports: [[time, 0]],
      notices: [warning("supposed-loss", `Its loss is ${basis}.`)],
    });
  }
  return events;
}
