import { type DocumentKind, isComputed, nameOf, type Ref } from "../../schemas/kinds.ts";
import { storedBlobs } from "../../store/blobs.ts";
import { getSource } from "../../store/sources.ts";
import { isoTime } from "../../time.ts";
import { found } from "../support/problem.ts";
import { documentView } from "./document-view.ts";
import { readLatest, readyOutput } from "./latest.ts";
import { noFigure } from "./provenance.ts";

/** The latest events keep their reports and curves in the index's answer. Each event's own route has them all. */
const EVENTS_IN_FULL = 50;

async function showZone(id: string) {
  const { source, result, state, notices } = await readLatest({ kind: "zones", id });
  const output = result?.output;
  const fit = output?.model ? (await storedBlobs.load(output.model)).fit : null;
  return {
    ...documentView(source),
    ...state,
    fit,
    catalogCounts: output?.catalogCounts ?? null,
    notices: [...notices, ...(output?.notices ?? [])],
  };
}

async function showIndex(id: string) {
  const { source, result, state, notices } = await readLatest({ kind: "indexes", id });
  const output = result?.output;
  const { events = [], classes = [] } = output ? await storedBlobs.load(output.details) : {};
  const brief = events.map((event, at) =>
    at < events.length - EVENTS_IN_FULL ? { ...event, reports: [], curve: [] } : event,
  );
  return {
    ...documentView(source),
    ...state,
    events: brief,
    model: classes,
    notices: [...notices, ...(output?.notices ?? [])],
  };
}

export async function showDocument(ref: Ref<DocumentKind>) {
  if (ref.kind === "zones") return showZone(ref.id);
  if (ref.kind === "indexes") return showIndex(ref.id);
  if (isComputed(ref)) {
    const { source, state } = await readLatest(ref);
    return { ...documentView(source), ...state };
  }
  const source = await getSource(ref);
  return documentView(found(source?.content ? source : undefined, nameOf(ref)));
}

export async function showEvent(id: string, name: string | undefined) {
  const { source, result, notices } = await readLatest({ kind: "indexes", id });
  const events = result?.output ? (await storedBlobs.load(result.output.details)).events : [];
  const view = found(
    events.find(({ event }) => event === name),
    `event "${name}" in the ${nameOf(source)}`,
  );
  return { ...view, notices: [...notices, ...view.notices] };
}

/** The larger earthquakes in and around a zone, in order of time. */
export async function listEarthquakes(id: string, minMagnitude: number) {
  const { source, result, state } = await readLatest({ kind: "zones", id });
  if (!result?.output?.watched) throw noFigure(`list of earthquakes for the ${nameOf(source)}`, state);
  const { events } = (await storedBlobs.load(result.output.watched)).record;
  const items = events
    .filter(({ magnitude }) => magnitude >= minMagnitude)
    .map(({ updated: _, ...event }) => ({ ...event, time: isoTime(event.time) }));
  return { items, next: null };
}

/** Each site's hazard curve, for each class that has sites. */
export async function listHazard(id: string, { cursor, limit }: { readonly cursor?: string; readonly limit: number }) {
  const { output } = readyOutput(await readLatest({ kind: "indexes", id }), "hazard");
  const byClass = output.siteLosses.map(async (loss) => {
    const { sites, ...levels } = (await storedBlobs.load(loss.result)).hazard;
    return sites.map((site) => ({ class: loss.class, ...site, ...levels }));
  });
  const sites = (await Promise.all(byClass)).flat();
  const first = Number(cursor ?? 0);
  return {
    items: sites.slice(first, first + limit),
    next: first + limit < sites.length ? String(first + limit) : null,
  };
}
