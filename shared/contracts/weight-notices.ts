import { nameKey } from "../names.ts";
import type { Notice } from "../notices.ts";
import { listed, warning } from "../notices.ts";
import type { ReportedEvent, Segment } from "../scenarios/events.ts";
import type { LossSource } from "../scenarios/source.ts";
import type { Cover } from "./cover.ts";
import type { Weight } from "./weights.ts";
import { rowMatches } from "./weights.ts";

const nameOf = ({ peril, region }: Segment): string =>
  `"${[peril, region].filter(Boolean).join(" in ") || "the rest"}"`;

/** One warning for all that it concerns, if any. */
const naming = (code: string, names: readonly string[], message: (list: string) => string): Notice[] =>
  names.length > 0 ? [warning(code, message(listed(names)))] : [];

function ofModel(rows: readonly Weight[], sources: readonly LossSource[], known: readonly Segment[]): Notice[] {
  const segments = [...sources.flatMap((source) => source.segments), ...known];
  const taken = new Set(segments.map((segment) => rows.find((row) => rowMatches(row, segment))));
  const idle = rows.filter((row) => !taken.has(row) && (row.peril ?? row.region) !== undefined);
  const matching = (row: Weight) => segments.some((segment) => rowMatches(row, segment));
  const regional = (peril?: string) =>
    rows.some((row) => row.region !== undefined && rowMatches({ peril: row.peril }, { peril }));
  const whole = sources.flatMap((source, n) =>
    source.segments.some(({ peril, region }) => region === undefined && regional(peril))
      ? [source.name ?? `classes.${n}`]
      : [],
  );
  return [
    ...naming(
      "weight-matches-nothing",
      idle.filter((row) => !matching(row)).map(nameOf),
      (list) => `The weights for ${list} match nothing in the index's model. Check their spelling.`,
    ),
    ...naming(
      "weight-never-used",
      idle.filter(matching).map(nameOf),
      (list) => `The weights for ${list} are never used, as an earlier row takes their losses. Put them first.`,
    ),
    ...naming(
      "class-without-regions",
      whole,
      (list) =>
        `The weights name regions, but losses of ${list} have none, so only a row without a region covers them.`,
    ),
  ];
}

function ofEvents(rows: readonly Weight[], modelled: readonly Segment[], events: readonly ReportedEvent[]): Notice[] {
  const fields = ["peril", "region"] as const;
  const named = fields.filter((field) => rows.some((row) => row[field] !== undefined));
  const unplaced = (field: keyof Segment) =>
    events.filter(({ unstated = fields }) => named.includes(field) && unstated.includes(field));
  const isStrange = (segment: Segment, field: keyof Segment) =>
    segment[field] !== undefined &&
    ![...rows, ...modelled].some((other) => nameKey(other[field] ?? "") === nameKey(segment[field] ?? ""));
  const strange = events.flatMap(({ split = [] }) =>
    split.flatMap((part) => named.flatMap((field) => (isStrange(part, field) ? [`"${part[field]}"`] : []))),
  );
  return [
    ...fields.flatMap((field) =>
      naming(
        `event-without-${field}`,
        unplaced(field).map(({ event }) => event),
        (list) =>
          `No ${field} is reported for ${list}, so the loss is split as the model's events are on average. Report it by ${field}.`,
      ),
    ),
    ...naming(
      "unknown-peril-or-region",
      strange,
      (list) => `Losses are reported for ${list}, which neither the weights nor the model name. Check the spelling.`,
    ),
  ];
}

/** Signs that a cover's weights miss what they were meant for. `toCome` says that its risk period is not over. */
export function weightNotices(
  { weights, start, end }: Pick<Cover, "weights" | "start" | "end">,
  sources: readonly LossSource[],
  known: readonly ReportedEvent[],
  toCome: boolean,
): Notice[] {
  if (!weights) return [];
  const events = known.filter(({ occurred }) => occurred >= start && occurred <= end);
  const reported = events.flatMap(({ split = [] }) => split);
  return [
    ...(toCome && sources.length > 0 ? ofModel(weights, sources, reported) : []),
    ...ofEvents(
      weights,
      sources.flatMap((source) => source.segments),
      events,
    ),
  ];
}
