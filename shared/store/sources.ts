import type { Documents } from "../schemas/documents/index.ts";
import { type DatasetKind, pathOf, type Ref, refOf, type SourceKind } from "../schemas/kinds.ts";
import { type Audited, putAudited } from "./audit.ts";
import type { Blob } from "./blobs.ts";
import type { Manifest } from "./datasets.ts";
import type { BondMarks } from "./mark-years.ts";
import { type Page, type PageRequest, pageOf } from "./pages.ts";
import { getHeads, getItem, getItems, type Key, putItem, query } from "./table.ts";

/** One change to a source. */
export interface Stamp {
  /** Counts from 1 and never falls, even past a deletion. */
  readonly version: number;
  readonly at: number;
  readonly type: "edit" | "upload" | "removal";
  readonly upload?: string;
  readonly filename?: string;
  /** Of a source that is drawn from datasets, the one that changed it. */
  readonly origin?: { readonly source: string; readonly version: number };
  /** Of marks as a result of storage format 2 used them: a later version may be under their former key. */
  readonly fromFormerKey?: true;
}

export type Contents = Documents & Record<DatasetKind, Blob<Manifest>> & { "bond-marks": BondMarks };

/** A document, or the head of a dataset. `content` is null once it is deleted or has no file left. */
export interface Source<Kind extends SourceKind = SourceKind> extends Ref<Kind>, Audited {
  readonly stamp: Stamp;
  readonly content: Contents[Kind] | null;
  /** When a bond's `marketPrice` was given, whatever has been edited since. */
  readonly marketPriceAt?: number;
}

const partition = (kind: SourceKind): string => `sources#${kind}`;

const keyInKind = ({ kind, id }: Ref): Key => ({ pk: partition(kind), sk: id });

/** A sheet writes to hundreds of bonds' marks at once, which is all that one partition gives. So each has its own. */
export const sourceKey = (ref: Ref): Key =>
  ref.kind === "bond-marks" ? { pk: `${partition(ref.kind)}#${ref.id}`, sk: ref.id } : keyInKind(ref);

/** Storage format 2 had all marks in one partition. An item there is never written, and counts until its successor is. */
async function withFormer<Found>(
  refs: readonly Ref[],
  get: (keys: readonly Key[]) => Promise<(Found | undefined)[]>,
  mayBeFormer: (ref: Ref) => boolean,
): Promise<(Found | undefined)[]> {
  const found = await get(refs.map(sourceKey));
  const absent = [...refs.keys()].filter((at) => !found[at] && mayBeFormer(refs[at]));
  for (const [n, former] of (await get(absent.map((at) => keyInKind(refs[at])))).entries()) found[absent[n]] = former;
  return found;
}

export async function getSource<Kind extends SourceKind>(ref: Ref<Kind>): Promise<Source<Kind> | undefined> {
  if (ref.kind === "bond-marks") return (await getSources([ref]))[0];
  return (await getItem<Source<Kind>>(sourceKey(ref)))?.body;
}

export async function getSources<Kind extends SourceKind>(
  refs: readonly Ref<Kind>[],
): Promise<(Source<Kind> | undefined)[]> {
  const items = await withFormer(refs, getItems<Source<Kind>>, ({ kind }) => kind === "bond-marks");
  return items.map((item) => item?.body);
}

/** The present versions, by path, of the sources that some results used. */
export async function getVersions(
  used: readonly Readonly<Record<string, Stamp>>[],
): Promise<Map<string, number | undefined>> {
  const paths = [...new Set(used.flatMap(Object.keys))];
  const former = new Set(used.flatMap((stamps) => Object.keys(stamps).filter((path) => stamps[path].fromFormerKey)));
  const heads = await withFormer(paths.map(refOf), getHeads, (ref) => former.has(pathOf(ref)));
  return new Map(paths.map((path, at) => [path, heads[at]?.version]));
}

/** Writes the version after `before`, or gives false if someone else has. */
export const putSource = (source: Source, before?: Source): Promise<boolean> =>
  putAudited({ ...sourceKey(source), version: source.stamp.version, body: source }, before);

/** The same for marks, which are not audited, and whose version before may be under their former key. */
export const putMarks = (source: Source<"bond-marks">): Promise<boolean> =>
  putItem({ ...sourceKey(source), version: source.stamp.version, body: source }, { below: source.stamp.version });

export const pageOfSources = <Kind extends SourceKind>(
  kind: Kind,
  page: PageRequest,
  summarised = false,
): Promise<Page<Source<Kind>>> =>
  pageOf<Source<Kind>>(partition(kind), page, { keep: ({ content }) => content !== null, summarised });

export async function* allSources<Kind extends SourceKind>(kind: Kind): AsyncGenerator<Source<Kind>> {
  for await (const { body } of query<Source<Kind>>(partition(kind))) if (body.content !== null) yield body;
}
