// `npm run bench -- [NAME...]` measures the named cases, or all, and prints a Markdown table.
// It fails if an answer is wrong. A missed target is only marked, since it may be the machine's doing.

import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { aggregate } from "./cases/aggregate.ts";
import { bond, ruin } from "./cases/calculators.ts";
import { catalog, decluster } from "./cases/catalog.ts";
import { coldStart } from "./cases/cold-start.ts";
import { largeFiles, refusals, table } from "./cases/files.ts";
import { fund } from "./cases/fund.ts";
import { marks } from "./cases/marks.ts";
import { marksHistory } from "./cases/marks-history.ts";
import { price } from "./cases/price.ts";
import { reprice } from "./cases/reprice.ts";
import { tables } from "./cases/tables.ts";
import { python, r, versionOf } from "./support/baseline.ts";
import { markdown, type Result, whole } from "./support/result.ts";

const cases: Record<string, () => Result | Promise<Result>> = {
  aggregate,
  bond,
  ruin,
  "cold-start": coldStart,
  price,
  reprice,
  marks,
  "marks-history": marksHistory,
  tables,
  fund,
  decluster,
  catalog,
  table,
  refusals,
  "large-files": largeFiles,
};

function machine(): string {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${whole(totalmem() / 2 ** 30)} GiB`;
  const tools = [python, r].map((tool) => versionOf(tool) ?? `no ${tool.debianPackage}, so its baselines are skipped`);
  const load = `Load average at the start: ${loadavg()[0].toFixed(1)}.`;
  return `Machine: ${hardware}; ${type()}, Node ${process.versions.node}; ${tools.join("; ")}. ${load}`;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const unknown = names.find((name) => !Object.hasOwn(cases, name));
if (unknown !== undefined) {
  console.error(`No benchmark is named ${unknown}. The benchmarks: ${Object.keys(cases).join(", ")}.`);
  process.exit(2);
}

const results: Result[] = [{ rows: [], notes: [machine()] }];
for (const name of names) {
  console.error(`Measuring ${name}`);
  try {
    results.push(await cases[name]());
  } catch (error) {
    console.error(error);
    results.push({ rows: [], notes: [`**${name} failed.**`] });
    process.exitCode = 1;
  }
}
console.log(markdown({ rows: results.flatMap(({ rows }) => rows), notes: results.flatMap(({ notes }) => notes) }));
