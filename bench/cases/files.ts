import assert from "node:assert/strict";
import { functionSpecs } from "../../infra/stack/function-specs.ts";
import { LimitError } from "../../shared/errors.ts";
import { readHoldings } from "../../shared/formats/holdings/read.ts";
import { readLossTable } from "../../shared/formats/loss-tables/read.ts";
import { inspect } from "../../shared/workflows/ingest/inspect.ts";
import { atDesk } from "../support/desk.ts";
import { inFolder } from "../support/folder.ts";
import * as large from "../support/large-files.ts";
import { takeUsage, writeMeteredBundles } from "../support/metered.ts";
import { duration, type Result, type Row, whole } from "../support/result.ts";
import { secondsSince } from "../support/timing.ts";

const MILLION = 1_000_000;
const MOST_SECONDS = 5;

export async function table(): Promise<Result> {
  const bytes = large.periodTable(MILLION, 0);
  const before = process.cpuUsage();
  const { rows } = await readLossTable(bytes);
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  assert.equal(rows.length, MILLION);
  const work = "Read a period table of 1,000,000 rows";
  const row = {
    work,
    figure: `${duration(seconds)} of CPU`,
    target: `≤ ${MOST_SECONDS} s`,
    holds: seconds <= MOST_SECONDS,
  };
  return { rows: [row], notes: [] };
}

const QUAKE = { time: 42_403, lat: 1, lon: 2, mag: 5 };
const PAST_LIMITS: readonly { name: string; rows: number; cells: Record<string, string | number> }[] = [
  {
    name: "1,000,000 holdings",
    rows: MILLION,
    cells: { Name: "Gale", Held: 2e6, Maturity: 47_276, Spread: 0.07, EL: 0.02 },
  },
  { name: "1,000,000 marks", rows: MILLION, cells: { Bond: "gale", Date: "2026-12-18", Price: 99 } },
  { name: "2,000,000 earthquakes", rows: 2 * MILLION, cells: QUAKE },
  {
    name: "15,360,000 cells",
    rows: 960_000,
    cells: { ...QUAKE, ...Object.fromEntries([..."abcdefghijkl"].map((name) => [`x${name}`, 1])) },
  },
];
const REFUSAL_SECONDS = 3;

export async function refusals(): Promise<Result> {
  const rows: Row[] = [];
  for (const { name, cells, rows: count } of PAST_LIMITS) {
    const bytes = large.repeatedRows(cells, count);
    const began = performance.now();
    await assert.rejects(
      async () => ("Held" in cells ? readHoldings(bytes, {}, new Map()) : inspect(bytes)),
      LimitError,
    );
    const seconds = secondsSince(began);
    rows.push({
      work: `Refuse a workbook of ${name}`,
      figure: duration(seconds),
      target: `≤ ${REFUSAL_SECONDS} s`,
      holds: seconds <= REFUSAL_SECONDS,
    });
  }
  return { rows, notes: [] };
}

const WORST_CASES = [
  { name: "a CSV catalog", kind: "catalogs", make: large.catalogCsv, status: "done" },
  { name: "GeoJSON", kind: "catalogs", make: large.geoJson, status: "done" },
  { name: "QuakeML", kind: "catalogs", make: large.quakeMl, status: "done" },
  { name: "a workbook", kind: "catalogs", make: large.workbook, status: "done" },
  { name: "a period table", kind: "loss-tables", make: large.periodTable, status: "done" },
  { name: "too many loss reports", kind: "loss-reports", make: large.lossReports, status: "rejected" },
] as const;

export const largeFiles = (): Promise<Result> =>
  inFolder(async (bundles) => {
    writeMeteredBundles(bundles, ["ingest"]);
    const { megabytes, seconds } = functionSpecs.ingest;
    const rows: Row[] = [];
    for (const { name, kind, make, status } of WORST_CASES) {
      const bytes = make();
      await atDesk((desk) => desk.upload(kind, "large", bytes, status), { bundles });
      const [used] = takeUsage(bundles, "ingest");
      rows.push({
        work: `\`ingest\` on ${whole(bytes.length / 1e6)} MB of ${name}`,
        figure: `${whole(used.megabytes)} MB, ${duration(used.cpuSeconds)} of CPU`,
        target: `≤ ${whole(megabytes)} MB, ${seconds} s`,
        holds: used.megabytes <= megabytes && used.cpuSeconds <= seconds,
      });
      console.error(`${name}: ${rows.at(-1)?.figure}`);
    }
    return { rows, notes: [] };
  });
