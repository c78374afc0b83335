import type { Recomputed, UploadView } from "../../shared/schemas/api/uploads.ts";
import type { ColumnsRead } from "../../shared/schemas/formats/columns.ts";
import { pathOf } from "../../shared/schemas/kinds.ts";
import { denomination } from "../../shared/text/figures.ts";
import { rangeOf } from "../../shared/text/prices.ts";
import { amount, amountChange, money, points, pointsChange, span } from "../output/format.ts";
import { left, paragraphs, right, table } from "../output/table.ts";
import { standingOf } from "./book.ts";
import { noticeLines, remarksOn } from "./notices.ts";

/** Each column that was used, after its field where the two are named apart. */
export const columnFields = ({ used, ignored }: ColumnsRead) => ({
  columnsUsed: Object.entries(used)
    .map(([field, heading]) => (field.toLowerCase() === heading.toLowerCase() ? heading : `${field}=${heading}`))
    .join(", "),
  columnsIgnored: ignored.length > 0 ? ignored.join(", ") : null,
});

export function columnLines({ columns }: Pick<UploadView, "columns">): string[] {
  if (!columns) return [];
  const { columnsUsed, columnsIgnored } = columnFields(columns);
  return [`Columns used: ${columnsUsed}`, ...(columnsIgnored ? [`Columns ignored: ${columnsIgnored}`] : [])];
}

export function uploadSummary({ kind, target, filename, format, counts, notices }: UploadView): string[] {
  const read = Object.entries(counts)
    .filter(([, count], at) => at === 0 || count > 0)
    .map(([what, count]) => `${what}: ${amount(count)}`);
  return [`Uploaded ${filename} to ${kind}/${target} (${[format, ...read].join(", ")})`, ...noticeLines(notices)];
}

const ofBond = ({ kind }: Recomputed): boolean => kind === "bonds";

export function uploadView(upload: UploadView): string[] {
  const unlisted = upload.progress.recomputed - upload.repriced.length;
  return paragraphs(
    uploadSummary(upload).toSpliced(1, 0, ...columnLines(upload)),
    [
      ...table(upload.repriced, [
        left("Recomputed", pathOf),
        left("Status", (row) => standingOf(row)),
        right("Price/100", (row) => (ofBond(row) ? points(row.price) : "")),
        right("Money", (row) => (ofBond(row) ? "" : (money(row.price, denomination(row)) ?? ""))),
        right("90% range", (row) => span(rangeOf(row), ofBond(row) ? points : amount) ?? ""),
        right("Change", (row) => (ofBond(row) ? pointsChange : amountChange)(row.change) ?? ""),
      ]),
      ...(unlisted > 0 ? [`and ${amount(unlisted)} more`] : []),
    ],
    remarksOn(upload.repriced, pathOf),
  );
}
