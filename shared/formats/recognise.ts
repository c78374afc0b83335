import { FileError } from "../errors.ts";
import { CATALOG } from "./catalog/columns.ts";
import { isSeismicFormat } from "./catalog/read.ts";
import { LOSS_REPORTS } from "./loss-reports/columns.ts";
import { hasSteps, isTriangle } from "./loss-reports/triangle.ts";
import { LOSS_TABLE } from "./loss-tables/columns.ts";
import { listsBonds } from "./loss-tables/ignored.ts";
import { MARKS } from "./marks/columns.ts";
import { optionName } from "./reading.ts";
import { SITES } from "./sites.ts";
import type { OpenedFile } from "./source/open.ts";
import { fieldNamed } from "./table/choices.ts";
import { findHeader, headingsIn, refuseHeader } from "./table/find-header.ts";
import type { Header } from "./table/header.ts";
import { type Layout, nameOf } from "./table/layout.ts";

export type FileKind = "catalogs" | "loss-reports" | "sites" | "marks" | "loss-tables";

/** From the most demanding to the least, since a loss table needs only a column of losses. */
const LAYOUTS: readonly (readonly [FileKind, Layout<string>])[] = [
  ["catalogs", CATALOG],
  ["loss-reports", LOSS_REPORTS],
  ["sites", SITES],
  ["marks", MARKS],
  ["loss-tables", LOSS_TABLE],
];

interface Candidate {
  readonly kind: FileKind;
  readonly layout: Layout<string>;
  readonly header: Header<string> | undefined;
}

/** A file that has the columns of no kind. */
export class UnclearKind extends FileError {
  /** The kind that it comes near to, if any. */
  readonly nearest: FileKind | undefined;

  constructor(message: string, nearest?: FileKind) {
    super([{ option: "columns", message }]);
    this.nearest = nearest;
  }
}

const sizeOf = ({ header }: Candidate): number => header?.columns.size ?? 0;

/** Whether it has a bond's columns, where they do not belong. */
const isOfBonds = ({ kind, header }: Candidate): boolean => kind !== "marks" && listsBonds(header?.headings ?? []);

/** Any table may have a name and a price, and one of bonds a spread. */
function isPlainlyOfMarks({ header }: Candidate, { options }: OpenedFile): boolean {
  const has = (...fields: string[]) => fields.some((field) => header?.columns.has(field));
  const headings = header?.headings ?? [];
  const isOfLosses = !listsBonds(headings) && headings.some((each) => nameOf(LOSS_TABLE, each)?.field === "loss");
  const isDated = has("date") || options.date !== undefined;
  return has("bid", "offer") || (has("price") ? isDated || !isOfLosses : isDated && !isOfLosses);
}

function hintFor(candidates: readonly Candidate[]): string {
  if (candidates.some(isOfBonds))
    return "It seems to list bonds, not losses; `catdesk import FILE` turns a sheet of holdings into bonds and a portfolio.";
  const option = optionName("columns");
  if (candidates.some(({ header }) => hasSteps(header?.headings ?? [])))
    return `A triangle of loss reports needs the columns event and occurred; add them, or name them with ${option}.`;
  return `Say what it holds with --kind, and which column is which with ${option}.`;
}

/** It has two known columns and over half of those that it needs, or just lacks a model's losses. */
const isNear = (candidate: Candidate): boolean =>
  sizeOf(candidate) > 1 &&
  // Any table may have a name, a date or a price.
  (candidate.kind !== "marks" || ["bid", "offer"].some((side) => candidate.header?.columns.has(side))) &&
  (candidate.kind === "loss-tables"
    ? ["rate", "period", "weight"].some((field) => candidate.header?.columns.has(field))
    : (candidate.header?.unmet.length ?? 0) < candidate.layout.needs.length / 2);

/** One column of losses is little to go by: a file that comes nearer to another kind is not a list of them. */
const isPlainlyOfLosses = (candidate: Candidate, others: readonly Candidate[]): boolean =>
  !isOfBonds(candidate) && others.every((other) => sizeOf(other) <= sizeOf(candidate) || !isNear(other));

function lackOf({ grids }: OpenedFile, { layout, header }: Candidate): string {
  try {
    return refuseHeader(grids, layout, header);
  } catch (error) {
    if (error instanceof FileError && error.errors[0].option === "columns") return error.message;
    throw error;
  }
}

function unclear(source: OpenedFile, candidates: readonly Candidate[]): UnclearKind {
  const bySize = candidates.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const nearest = bySize.find((each) => each.header?.lacks && isNear(each));
  const lack = lackOf(source, nearest ?? bySize.find(({ header }) => header?.lacks !== 0) ?? bySize[0]);
  if (nearest && !isOfBonds(nearest))
    return new UnclearKind(`The file's kind is unclear; it is most like ${nearest.layout.name}. ${lack}`, nearest.kind);
  const found = bySize[0].header && headingsIn(bySize[0].header);
  const kinds = LAYOUTS.map(([, { name }]) => name);
  return new UnclearKind(
    [
      `The file's kind is unclear: it lacks the columns of ${kinds.slice(0, -1).join(", ")} or ${kinds.at(-1)}.`,
      found ? `Its columns are: ${found}.` : "No header was found.",
      hintFor(bySize),
    ].join(" "),
  );
}

/** The first kind whose columns a file has. Failing that, it throws an `UnclearKind`. */
export function recognise(source: OpenedFile): FileKind {
  if (isSeismicFormat(source)) return "catalogs";
  const chosen = Object.keys(source.options.columns ?? {});
  const possible = LAYOUTS.filter(([, layout]) => chosen.every((name) => fieldNamed(layout, name)));
  const candidates: Candidate[] = [];
  for (const [kind, layout] of possible.length > 0 ? possible : LAYOUTS) {
    const options = possible.length > 0 ? source.options : {};
    const candidate = { kind, layout, header: findHeader(source.grids, layout, options) };
    if (kind === "loss-reports" && candidate.header?.lacks && isTriangle(source)) return kind;
    const isPlain =
      kind === "marks"
        ? isPlainlyOfMarks(candidate, source)
        : kind !== "loss-tables" || isPlainlyOfLosses(candidate, candidates);
    if (candidate.header?.lacks === 0 && isPlain) return kind;
    candidates.push(candidate);
  }
  throw unclear(source, candidates);
}
