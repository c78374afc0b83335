import { type ComputedKind, nameOf, pathOf, type Ref, refOf } from "../../schemas/kinds.ts";
import { type Backlog, backlogKey } from "../../store/backlogs.ts";
import { apiKeyKey, type StoredKey } from "../../store/keys.ts";
import { latestKey, type Result } from "../../store/results.ts";
import { type Source, sourceKey } from "../../store/sources.ts";
import { getUnopened } from "../../store/table.ts";
import { checkAccess } from "../access/authorize.ts";
import { readRateNotices } from "../documents/exchange-rates.ts";
import type { Outputs } from "../results/outputs.ts";
import { found } from "../support/problem.ts";
import { backlogPathsOf } from "./backlog-notices.ts";
import { FIGURES, type FigureKind } from "./figures.ts";
import { currentSources, type Freshness, freshnessOf, noFigure, provenanceOf } from "./provenance.ts";

export interface Latest<Kind extends ComputedKind> extends Freshness {
  readonly source: Source<Kind>;
  readonly result: Result<Outputs[Kind]> | undefined;
}

const MAX_HINTS = 10_000;
/** A hinted source is fetched whole. For more than these, as of a portfolio, a second read of versions costs less. */
const MAX_HINTED_SOURCES = 20;
/** The sources that each result named when last read. Only a guess at what to fetch, never trusted. */
const hints = new Map<string, readonly string[]>();

/** A document, its latest result, whether that is stale and the caller's rights: as a rule in one round trip. */
export async function readLatest<Kind extends ComputedKind>(ref: Ref<Kind>, keyId?: string): Promise<Latest<Kind>> {
  const path = pathOf(ref);
  const paths = [...new Set([path, ...(hints.get(path) ?? [])])];
  const backlogPaths = backlogPathsOf(paths);
  const keys = [
    latestKey(ref),
    ...paths.map((source) => sourceKey(refOf(source))),
    ...backlogPaths.map(backlogKey),
    ...(keyId ? [apiKeyKey(keyId)] : []),
  ];
  const [first, ...rest] = await getUnopened(keys);
  if (keyId) checkAccess(await rest.pop()?.open<StoredKey>(), "read");
  const result = await first?.open<Result<Outputs[Kind]>>();
  const source = await rest[0]?.open<Source<Kind>>();
  const live = found(source?.content ? source : undefined, nameOf(ref));

  const versions = new Map(paths.map((at, i) => [at, rest[i]?.version]));
  const used = Object.keys(result?.sources ?? {});
  if (used.every((at) => versions.has(at) && !result?.sources[at].fromFormerKey)) {
    const backlogs = new Map<string, Backlog | undefined>();
    for (const [i, at] of backlogPaths.entries()) backlogs.set(at, await rest[paths.length + i]?.open<Backlog>());
    return { source: live, result, ...freshnessOf(result, { versions, backlogs }) };
  }
  if (hints.size >= MAX_HINTS) hints.clear();
  hints.set(path, used.length <= MAX_HINTED_SOURCES ? used : []);
  return { source: live, result, ...freshnessOf(result, await currentSources([result])) };
}

/** The output of a result that has its figure, or the problem that says why it has none. */
export function readyOutput<Kind extends ComputedKind>({ source, result, state }: Latest<Kind>, figure: string) {
  if (state.state !== "ready" || !result?.output) throw noFigure(`${figure} for the ${nameOf(source)}`, state);
  return { result, output: result.output };
}

/** A stored result as the API shows it. History has no `freshness`, as every entry but the first would be stale. */
export function figureView(ref: Ref<FigureKind>, result: Result, freshness?: Freshness) {
  const figures = FIGURES[ref.kind].of(ref.id, result.output as never);
  return {
    ...figures,
    ...provenanceOf(result),
    stale: freshness?.state.stale,
    notices: [...(freshness?.notices ?? []), ...figures.notices],
  };
}

/** Given `keyId`, it also checks that key. */
export async function showFigure(ref: Ref<FigureKind>, keyId?: string) {
  const latest = await readLatest(ref, keyId);
  const { result } = readyOutput(latest, FIGURES[ref.kind].name);
  const doubts = ref.kind === "portfolios" ? await readRateNotices(Object.keys(result.sources)) : [];
  return figureView(ref, result, { ...latest, notices: [...latest.notices, ...doubts] });
}
