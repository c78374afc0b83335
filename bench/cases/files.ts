import assert from "node:assert/strict";
import { functionSpecs } from "../../infra/stack/function-specs.ts";
import { readLossTable } from "../../shared/formats/loss-tables/read.ts";
import { atDesk } from "../support/desk.ts";
import { inFolder } from "../support/folder.ts";
import * as large from "../support/large-files.ts";
import { takeUsage, writeMeteredBundles } from "../support/metered.ts";
import { duration, type Result, type Row, whole } from "../support/result.ts";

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
