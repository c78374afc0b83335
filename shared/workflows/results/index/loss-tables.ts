import { atField, InputError } from "../../../errors.ts";
import type { Notice } from "../../../notices.ts";
import { warning } from "../../../notices.ts";
import { lazy } from "../../../numerics/lazy.ts";
import { fitSeverity } from "../../../probability/fit/fit-severity.ts";
import { eventTableModel } from "../../../probability/tables/event-table.ts";
import { eventLossesOf } from "../../../scenarios/tables/event-table.ts";
import type { FittedSeverity, IndexClass } from "../../../schemas/documents/loss-index.ts";
import type { Blob } from "../../../store/blobs.ts";
import type { Parsed } from "../../ingest/datasets.ts";
import { currencyNotices } from "../../ingest/datasets.ts";
import type { Context } from "../computation.ts";
import type { Attempt } from "../obstacles.ts";
import { attempt, waitingFor } from "../obstacles.ts";
import type { TableClass } from "./dated-class.ts";
import type { ResolvedClass } from "./resolved-class.ts";
import type { LoadedTable } from "./tables.ts";
import { joinTables, tableIn, tableSource } from "./tables.ts";

/** Two runs of a model cannot be added, so a target's latest file replaces the others. */
export async function latestTable({ blobs, content, document }: Context<"indexes">, id: string) {
  const manifest = content("loss-tables", id);
  if (!manifest) return undefined;
  const files = await blobs.load(manifest);
  const { filename, parsed } = files[files.length - 1];
  const file = parsed as Blob<Parsed["loss-tables"]>;
  const table = await blobs.load(file);
  const others = warning(
    "latest-table-only",
    `Of ${files.length} loss tables only the latest, "${filename}", is used.`,
  );
  const notices = [
    ...(files.length > 1 ? [others] : []),
    ...currencyNotices([{ ...table, filename }], document.currency),
  ];
  return { filename, file, table, notices };
}

type LatestTable = NonNullable<Awaited<ReturnType<typeof latestTable>>>;

/** Storage format 1 kept no event ids, so the regional rows of one storm would pass for several storms. */
function oldTableNotices({ table, filename }: LatestTable): Notice[] {
  if (table.type !== "period-losses") return [];
  const close = table.rows.some((row, n) => {
    const before = table.rows[n - 1];
    return before?.period === row.period && Math.abs(before.time - row.time) < 7 / 366;
  });
  const message = `"${filename}" was read by an earlier release, which took each row for an event. If its rows are regions of events, upload it again.`;
  return close ? [warning("table-read-without-events", message)] : [];
}

function classOfTable(given: IndexClass, own: TableClass, loaded: LoadedTable, latest: LatestTable): ResolvedClass {
  const { filename } = latest;
  const notices = [...latest.notices, ...oldTableNotices(latest)];
  const { season } = given;
  if (loaded.type === "year-table" && season) {
    throw new InputError(`cannot go with the lossTable "${filename}", whose events have dates; remove it`, "season");
  }
  const model = loaded.type === "event-table" ? eventTableModel(eventLossesOf(loaded.table)) : undefined;
  const dated = model
    ? ({ ...own, ...model.eventClass, type: "event-table", season } as const)
    : ({ ...own, type: "year-table" } as const);
  const { statistics, annualLosses } = tableSource({ ...model, ...dated }, loaded);
  const annual = statistics?.();
  return { dated, table: { filename, annual }, losses: annualLosses, notices: [...notices, ...(model?.notices ?? [])] };
}

/** The classes that are a whole table, by their places. They are resolved together, as an event set joins them. */
export async function resolveTables(context: Context<"indexes">): Promise<Map<number, Attempt<ResolvedClass>>> {
  const resolved = new Map<number, Attempt<ResolvedClass>>();
  const ready: (TableClass & { at: number; latest: LatestTable })[] = [];
  for (const [at, { lossTable, name, reporting, peril, eventSet }] of context.document.classes.entries()) {
    if (!lossTable) continue;
    const latest = await latestTable(context, lossTable);
    const { obstacle } = latest
      ? attempt(() => atField(`classes.${at}.lossTable`, () => tableIn(latest.table).type))
      : { obstacle: waitingFor({ kind: "loss-tables", id: lossTable }) };
    if (obstacle) resolved.set(at, { obstacle });
    else if (latest)
      ready.push({
        name,
        reporting,
        peril,
        eventSet,
        stream: `loss-tables/${lossTable}`,
        file: latest.file,
        at,
        latest,
      });
  }

  const joined = lazy(() =>
    joinTables(
      ready,
      ready.map(({ latest }) => latest.table),
    ),
  );
  for (const each of ready) {
    const { at, latest, ...own } = each;
    const resolve = () => classOfTable(context.document.classes[at], own, joined().get(each) as LoadedTable, latest);
    resolved.set(
      at,
      attempt(() => atField(`classes.${at}`, resolve)),
    );
  }
  return resolved;
}

export function fittedSeverity({ table, filename, notices }: LatestTable, options: FittedSeverity) {
  if (table.type !== "past-losses") {
    throw new InputError(
      `"${filename}" is a model's table, not a list of past losses; name it as the class's own lossTable`,
      "lossTable",
    );
  }
  const fitted = fitSeverity(
    table.rows.map(({ loss }) => loss),
    options,
  );
  const { recordedShare } = fitted.fits[0];
  const unrecorded = warning(
    "losses-below-threshold",
    `The fitted severity includes losses below the threshold, so the class's rate must too: ${(1 / recordedShare).toPrecision(3)} times that of the recorded ones.`,
  );
  return {
    severity: fitted.best,
    table: { filename, fits: fitted.fits },
    notices: [...notices, ...fitted.notices, ...(recordedShare < 0.999 ? [unrecorded] : [])],
  };
}
