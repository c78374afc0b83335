import { SINGULAR } from "../../../shared/schemas/kinds.ts";
import { denomination } from "../../../shared/text/figures.ts";
import { v1 } from "../../api/client.ts";
import { LIVE, ONCE, type Resource, useResource } from "../../api/resource.ts";
import type { Upload } from "../../api/types.ts";
import { amount, count, plural, price, signed, words } from "../../format.ts";
import { Badge, Link, Move } from "../../ui/marks.tsx";
import { Flags, Notices } from "../../ui/notices.tsx";
import { RangeBelow } from "../../ui/price.tsx";
import { type Column, columnsOf, Table } from "../../ui/table.tsx";
import { ColumnsRead } from "./columns.tsx";

export const isSettled = (upload: Upload | undefined) => upload?.status === "done" || upload?.status === "rejected";

const CLOSELY = 700;
const FRESH = 60_000;

function pause(upload: Upload | undefined): number {
  if (isSettled(upload)) return ONCE;
  return upload && Date.now() - Date.parse(upload.createdAt) < FRESH ? CLOSELY : LIVE;
}

/** Follows an upload until it is done or rejected, closely for its first minute. */
export const useUpload = (id: string): Resource<Upload> => useResource(v1("uploads", id), { every: pause });

export const countsText = ({ counts }: Upload): string =>
  Object.entries(counts)
    .map(([name, n]) => `${words(name)} ${count(n)}`)
    .join(", ");

const fault = columnsOf<Upload["errors"][number]>();

const ERRORS: Column<Upload["errors"][number]>[] = [
  fault.figure("Row", "", ({ row }) => row, count),
  fault.text("Column", ({ column }) => column),
  { head: "Value", cell: ({ value }) => <code class="clipped">{value}</code> },
  { head: "What to mend", cell: ({ message }) => <span class="wrapped">{message}</span> },
];

type Repriced = Upload["repriced"][number];
const { text, figure } = columnsOf<Repriced>();

const REPRICED: Column<Repriced>[] = [
  text(
    "Document",
    ({ id }) => id,
    ({ kind, id }) => <Link to={[kind, id]} />,
  ),
  text("Kind", ({ kind }) => SINGULAR[kind]),
  text(
    "Status",
    ({ status }) => status,
    (row) => <Flags of={row} />,
  ),
  figure(
    "Price",
    "and any 90% range",
    (each) => each.price,
    (value, row) => {
      const format = row.kind === "bonds" ? price : amount;
      return (
        <>
          {format(value)} <RangeBelow of={row} format={format} />
        </>
      );
    },
  ),
  figure(
    "Change",
    "",
    ({ change }) => change,
    (by, { kind }) => <Move by={by} format={kind === "bonds" ? signed(3) : amount} />,
  ),
  {
    head: "Unit",
    cell: (row) => row.price !== undefined && (row.kind === "bonds" ? "per 100" : denomination(row)),
  },
];

function progressText({ status, progress: { recomputed, stepsLeft }, format }: Upload): string {
  if (status === "waiting") return "Waiting for the file to be picked up.";
  if (status === "rejected") return "Nothing was changed. Mend the file and send it again.";
  if (status === "done") return `Read as ${format}. ${plural(recomputed, "document")} recomputed.`;
  return stepsLeft > 0
    ? `Repricing: ${count(recomputed)} done, ${plural(stepsLeft, "step")} left.`
    : "Reading the file.";
}

export const Outcome = ({ upload }: { readonly upload: Upload }) => (
  <>
    <p role="status">
      <Badge of={upload.status} /> {progressText(upload)} <span class="muted">{countsText(upload)}</span>
    </p>
    {!isSettled(upload) && <progress aria-label="Processing" />}
    <ColumnsRead upload={upload} />
    <Notices of={upload.notices} />
    <Table label="Errors" columns={ERRORS} rows={upload.errors} />
    <Table label="Repriced" columns={REPRICED} rows={upload.repriced} />
    {upload.progress.recomputed > upload.repriced.length && (
      <p class="muted">
        These are the first {count(upload.repriced.length)}. <Link to={[]} text="The book" /> has every price.
      </p>
    )}
  </>
);
