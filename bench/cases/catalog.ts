import assert from "node:assert/strict";
import { functionSpecs } from "../../infra/stack/function-specs.ts";
import { catalogCsv } from "../../shared/formats/catalog-out.ts";
import { sum } from "../../shared/numerics/arrays.ts";
import { decluster as declusterCatalog } from "../../shared/seismic/catalog/decluster.ts";
import { syntheticCatalog } from "../../shared/seismic/catalog/synthetic.ts";
import type { Earthquake } from "../../shared/seismic/earthquake.ts";
import { isoDate } from "../../shared/time.ts";
import { atDesk, type Desk } from "../support/desk.ts";
import { inFolder } from "../support/folder.ts";
import { takeUsage, writeMeteredBundles } from "../support/metered.ts";
import { duration, type Result, rounded, whole, within } from "../support/result.ts";
import { timeCalls } from "../support/timing.ts";

const [SMALL, LARGE] = [100_000, 1_000_000];
const [FROM, TO, YEARS] = [Date.UTC(1975, 0), Date.UTC(2025, 0), 50];
const area = { south: -60, north: 60, west: -170, east: 170 };
const law = { b: 1, minMagnitude: 4, maxMagnitude: 9 };
const FUNCTIONS = ["ingest", "refit"] as const;

/** A made-up world catalog. A larger one is denser, not longer, which is the harder case for declustering. */
function worldCatalog(size: number): Earthquake[] {
  const rate = (0.62 * size) / YEARS;
  const events = syntheticCatalog({ ...law, seed: 1, from: FROM, to: TO, rate, source: { area } });
  assert(events.length >= size, `The catalog has only ${events.length} events`);
  return events.slice(0, size);
}

export function decluster(): Result {
  const events = worldCatalog(SMALL);
  const { answer, first, seconds } = timeCalls(5, () => declusterCatalog({ events, gaps: [] }));
  return {
    rows: [{ work: "Decluster 100,000 events", figure: duration(seconds), target: "< 1 s", holds: seconds < 1 }],
    notes: [
      `Declustering leaves ${whole(answer.mainshocks.length)} mainshocks. The first call took ${duration(first)}.`,
    ],
  };
}

async function readAndFit(desk: Desk, bundles: string, size: number) {
  const id = `world-${size}`;
  const completeness = [{ magnitude: law.minMagnitude, since: isoDate(FROM) }];
  await desk.put(`zones/${id}`, { catalog: id, area, maxMagnitude: law.maxMagnitude, completeness });
  takeUsage(bundles, "refit");
  // The columns that USGS fills with text are filled here too, since they take most of the memory.
  const events = worldCatalog(size).map((event, n) => ({
    ...event,
    updated: TO,
    place: `${n % 300} km NNE of Made-up Town ${n % 5000}, Made-up Land`,
  }));
  const csv = catalogCsv({ events, withdrawn: [] });
  const { counts, seconds } = await desk.upload("catalogs", id, csv);
  assert.equal(counts.events, size);
  const { fit } = await desk.get<{ fit: { b: number; mainshocks: number } }>(`zones/${id}`);
  assert(Math.abs(fit.b - law.b) < 0.1, `The fitted b is ${fit.b}, and should be near ${law.b}`);
  const usage = FUNCTIONS.map((name) => ({ name, ...takeUsage(bundles, name)[0] }));
  const each = usage.map((used) => `${used.name} ${duration(used.seconds)} and ${whole(used.megabytes)} MB`).join(", ");
  const file = `${whole(size)} events (${whole(csv.length / 1e6)} MB)`;
  const found = `b = ${rounded(fit.b)} from ${whole(fit.mainshocks)} mainshocks`;
  const note = `${file}: ${each}; ${duration(seconds)} from upload to ${found}.`;
  return { usage, seconds: sum(usage.map((used) => used.seconds)), note };
}

export const catalog = (): Promise<Result> =>
  inFolder((bundles) => {
    writeMeteredBundles(bundles, FUNCTIONS);
    return atDesk(
      async (desk) => {
        const small = await readAndFit(desk, bundles, SMALL);
        const large = await readAndFit(desk, bundles, LARGE);
        const work = { name: "Read and fit 1,000,000 events", seconds: large.seconds };
        const memory = large.usage.map(({ name, megabytes }) => ({
          work: `Peak memory of \`${name}\` for those`,
          figure: `${whole(megabytes)} MB`,
          target: `≤ ${whole(functionSpecs[name].megabytes)} MB`,
          holds: megabytes <= functionSpecs[name].megabytes,
        }));
        return {
          rows: [within(15, work, { name: "100,000 events", seconds: small.seconds }), ...memory],
          notes: [small.note, large.note],
        };
      },
      { bundles },
    );
  });
