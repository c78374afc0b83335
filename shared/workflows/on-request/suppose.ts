import { InputError } from "../../errors.ts";
import { nameKey } from "../../names.ts";
import { type Notice, warning } from "../../notices.ts";
import { expectedUnreported, knownEvent, newEvent } from "../../reporting/known-event.ts";
import type { LossReport } from "../../reporting/loss-report.ts";
import { pointAt } from "../../reporting/posterior-cell.ts";
import type { WhatIf } from "../../schemas/api/what-if.ts";
import { type DatasetKind, pathOf, type Ref } from "../../schemas/kinds.ts";
import { eventKey } from "../../seismic/catalog/catalog.ts";
import type { Earthquake } from "../../seismic/earthquake.ts";
import type { Blob } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";
import type { Source } from "../../store/sources.ts";
import { instantOf } from "../../time.ts";
import { loadDataset, type Parsed } from "../ingest/datasets.ts";
import type { StoredEvent } from "../results/index/events.ts";
import { isReportOn } from "../results/index/notices.ts";
import { eventsOfEarthquake } from "./earthquake-losses.ts";
import type { BookAtTime, Evaluator } from "./evaluate.ts";

type Added<Entry> = { readonly index: string; readonly entry: Entry };

const idsOf = ({ closure }: BookAtTime, kind: string): string[] =>
  [...closure.values()].filter((source) => source.kind === kind).map(({ id }) => id);

const manifestOf = ({ closure }: BookAtTime, dataset: Ref<DatasetKind>) =>
  (closure.get(pathOf(dataset))?.content ?? null) as Blob<Manifest> | null;

const timeOr = (text: string | undefined, instant: number): number => (text === undefined ? instant : instantOf(text));

function chooseIndex(real: BookAtTime, named: string | undefined, field: string): string {
  const ids = idsOf(real, "indexes");
  if (named === undefined ? ids.length === 1 : ids.includes(named)) return named ?? ids[0];
  if (ids.length === 0)
    throw new InputError("has no effect, as no index is involved; suppose an earthquake instead", field);
  throw new InputError(`must be one of the indexes involved: ${ids.join(", ")}`, `${field}.index`);
}

async function reportsOf(real: BookAtTime, { reports }: WhatIf) {
  const added: Added<LossReport>[] = [];
  const notices: Added<Notice>[] = [];
  for (const [at, { index: named, ...row }] of reports.entries()) {
    const index = chooseIndex(real, named, `reports.${at}`);
    const files = await loadDataset<"loss-reports">(real.blobs, manifestOf(real, { kind: "loss-reports", id: index }));
    const earlier = [
      ...files.flatMap((file) => file.reports),
      ...added.flatMap((each) => (each.index === index ? [each.entry] : [])),
    ];
    const date = timeOr(row.date, real.now);
    const key = nameKey(row.event);
    const known = earlier.findLast(({ event }) => nameKey(event) === key);
    if (!known && row.occurred === undefined && earlier.length > 0) {
      const mend = "Check its spelling, or say when it occurred.";
      notices.push({
        index,
        entry: warning("unknown-event", `The index has no event "${row.event}", so it is added to the others. ${mend}`),
      });
    }
    const occurred = timeOr(row.occurred, known?.occurred ?? date);
    added.push({ index, entry: { ...row, date, occurred } });
  }
  return { reports: added, notices };
}

/** A past event of an index comes again with the same ultimate and reporting; a past earthquake, as it was. */
async function repeatsOf(real: BookAtTime, evaluate: Evaluator, { pastEvents }: WhatIf) {
  const events: Added<StoredEvent>[] = [];
  const earthquakes: Earthquake[] = [];
  const zones = await Promise.all(
    idsOf(real, "zones").map(async (id) => (await evaluate({ kind: "zones", id })).output?.watched),
  );
  const recorded = (await Promise.all(zones.flatMap((watched) => (watched ? [real.blobs.load(watched)] : [])))).flatMap(
    ({ record }) => record.events,
  );
  for (const [at, { index: named, event: name, time, scale }] of pastEvents.entries()) {
    const instant = timeOr(time, real.now);
    const earthquake = recorded.find((event) => eventKey(event) === name);
    if (earthquake) {
      if (scale !== undefined) {
        throw new InputError(
          "applies only to an index's event; for another magnitude, use earthquakes",
          `pastEvents.${at}.scale`,
        );
      }
      earthquakes.push({ ...earthquake, id: `${name}-again-${at}`, time: instant });
      continue;
    }
    const index = idsOf(real, "indexes").length > 0 ? chooseIndex(real, named, `pastEvents.${at}`) : undefined;
    const output = index === undefined ? null : (await evaluate({ kind: "indexes", id: index })).output;
    const past = output ? (await real.blobs.load(output.events)).find(({ event }) => event === name) : undefined;
    if (index === undefined || !past)
      throw new InputError(
        "is neither an event of the index nor an earthquake of a zone; check its spelling",
        `pastEvents.${at}.event`,
      );
    const ultimate = (scale ?? 1) * (past.reported + expectedUnreported(past));
    const process = past.revisions ?? past.reporting;
    const again = process
      ? newEvent(`${name} again`, instant, pointAt(ultimate), process)
      : knownEvent({ event: `${name} again`, reported: ultimate, ultimate, lastReport: instant });
    events.push({
      index,
      entry: {
        ...again,
        split: past.split,
        unstated: past.unstated,
        reports: [[instant, again.reported]],
        notices: [],
      },
    });
  }
  return { events, earthquakes };
}

/** A dataset with one more file, the latest. */
async function withFile<Kind extends DatasetKind>(
  real: BookAtTime,
  dataset: Ref<Kind>,
  content: Parsed[Kind],
): Promise<[string, Source]> {
  const { blobs, now } = real;
  const held = manifestOf(real, dataset);
  const file = {
    filename: "what-if",
    upload: "",
    uploadedAt: now,
    etag: "",
    sha256: "",
    parsed: await blobs.keep(content),
    rows: 0,
  };
  const manifest = await blobs.keep<Manifest>([...(held ? await blobs.load(held) : []), file]);
  return [pathOf(dataset), { ...dataset, stamp: { type: "upload", version: 0, at: now }, content: manifest }];
}

/** Zones whose observation ends where it really does, or the years up to a supposed earthquake would count as quiet. */
async function zonesAsObserved(real: BookAtTime, evaluate: Evaluator): Promise<[string, Source][]> {
  const zones: [string, Source][] = [];
  for (const [path, source] of real.closure) {
    if (source.kind !== "zones") continue;
    const { content } = source as Source<"zones">;
    const model = (await evaluate({ kind: "zones", id: source.id })).output?.model;
    if (!content || !model) continue;
    const { until } = (await real.blobs.load(model)).fit;
    zones.push([path, { ...source, content: { ...content, until } }]);
  }
  return zones;
}

/** The world as it would be. `evaluate` computes it as it is. */
export async function suppose(real: BookAtTime, evaluate: Evaluator, whatIf: WhatIf): Promise<BookAtTime> {
  const { blobs, now } = real;
  const repeats = await repeatsOf(real, evaluate, whatIf);
  const supposed = whatIf.earthquakes.map(({ time, depth = null, ...rest }, at) => {
    return {
      ...rest,
      id: `supposed-${at + 1}`,
      time: timeOr(time, now),
      depth,
      magnitudeType: null,
      updated: null,
      place: null,
    };
  });
  const earthquakes = [...supposed, ...repeats.earthquakes].sort((a, b) => a.time - b.time);
  const { reports, notices } = await reportsOf(real, whatIf);
  const of = <Entry>(index: string, added: readonly Added<Entry>[]) =>
    added.flatMap((each) => (each.index === index ? [each.entry] : []));
  const files = await Promise.all([
    ...(earthquakes.length > 0 ? idsOf(real, "catalogs") : []).map((id) =>
      withFile(real, { kind: "catalogs", id }, { events: earthquakes, withdrawn: [], supposed: true }),
    ),
    ...[...new Set(reports.map(({ index }) => index))].map((id) =>
      withFile(real, { kind: "loss-reports", id }, { reports: of(id, reports) }),
    ),
  ]);
  return {
    ...real,
    actual: real.closure,
    closure: new Map([...real.closure, ...(await zonesAsObserved(real, evaluate)), ...files]),
    async amendIndex(id, output) {
      // The classes as they were before the earthquake give its loss. A supposed report on it replaces that.
      const before = (await evaluate({ kind: "indexes", id })).output ?? output;
      const unreported = earthquakes.filter(({ time }) => !of(id, reports).some((report) => isReportOn(report, time)));
      const struck = await Promise.all(
        unreported.map((earthquake) => eventsOfEarthquake(earthquake, { id, output: before }, real.closure, blobs)),
      );
      const added = [...of(id, repeats.events), ...struck.flat()];
      const left = output.unreported.filter(({ time }) => earthquakes.every((earthquake) => earthquake.time !== time));
      if (added.length + of(id, notices).length === 0 && left.length === output.unreported.length) return output;
      return {
        ...output,
        events: await blobs.keep([...(await blobs.load(output.events)), ...added]),
        unreported: left,
        notices: [...of(id, notices), ...output.notices],
      };
    },
  };
}
