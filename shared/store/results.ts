import { type ComputedKind, pathOf, type Ref } from "../schemas/kinds.ts";
import type { Alert } from "./alerts.ts";
import { type Page, type PageRequest, pageOf } from "./pages.ts";
import type { Stamp } from "./sources.ts";
import { getItem, getItems, type Key, putItem } from "./table.ts";

/** Why there is no figure: data that has not arrived, or inputs that the model refuses. */
export interface Obstacle {
  readonly state: "waiting" | "failed";
  readonly reason: string;
  /** The paths of the sources that are missing, such as `catalogs/usgs`. */
  readonly waitingFor: readonly string[];
}

export interface Outcome<Output> {
  /** What could be worked out, obstacle or not. Null once the document is deleted. */
  readonly output: Output | null;
  readonly obstacle?: Obstacle;
}

/** One revision of what is computed from a document. */
export interface Result<Output = unknown> extends Outcome<Output> {
  readonly revision: number;
  readonly asOf: number;
  /** The `asOf` of the oldest result behind it. An edit makes a new result from old ones, which it must not hide. */
  readonly oldestInput?: number;
  readonly modelVersion: string;
  /** A hash of the versions of its direct inputs. */
  readonly basis: string;
  /** Every source that it was computed from, however indirectly, by path. */
  readonly sources: Readonly<Record<string, Stamp>>;
  /** The paths of those that changed since the revision before. */
  readonly changed: readonly string[];
  readonly alerts: readonly Alert[];
}

type SubjectRef = Ref<ComputedKind>;

const partition = (ref: SubjectRef): string => `results#${pathOf(ref)}`;
const revisionKey = (ref: SubjectRef, revision: number): Key => ({
  pk: partition(ref),
  sk: String(revision).padStart(10, "0"),
});

export const latestKey = (ref: SubjectRef): Key => ({ pk: partition(ref), sk: "latest" });

export async function getLatest<Output>(refs: readonly SubjectRef[]): Promise<(Result<Output> | undefined)[]> {
  return (await getItems<Result<Output>>(refs.map(latestKey))).map((item) => item?.body);
}

export async function getRevision<Output>(ref: SubjectRef, revision: number): Promise<Result<Output> | undefined> {
  return (await getItem<Result<Output>>(revisionKey(ref, revision)))?.body;
}

/** Commits a revision together with its alerts, or gives false if that revision is taken. */
export const appendRevision = (ref: SubjectRef, result: Result): Promise<boolean> =>
  putItem({ ...revisionKey(ref, result.revision), version: result.revision, body: result }, { is: 0 });

/** Shows a committed revision. Call it only once its alerts are queued: until then a retry finds it and queues them. */
export async function advanceLatest(ref: SubjectRef, result: Result): Promise<void> {
  await putItem({ ...latestKey(ref), version: result.revision, body: result }, { below: result.revision });
}

/** Newest first. */
export const pageOfRevisions = <Output>(
  ref: SubjectRef,
  page: PageRequest,
  keep: (result: Result<Output>) => boolean,
): Promise<Page<Result<Output>>> =>
  pageOf(partition(ref), page, { from: "0", to: "9", descending: true, keep, summarised: true });
