import type { TriggerStatus } from "../../schemas/api/provenance.ts";
import { type ComputedKind, type DocumentKind, isComputed, nameOf, type Ref } from "../../schemas/kinds.ts";
import type { PageRequest } from "../../store/pages.ts";
import { getLatest, pageOfRevisions } from "../../store/results.ts";
import { getSource, pageOfSources, type Source } from "../../store/sources.ts";
import type { Outputs } from "../results/outputs.ts";
import { found } from "../support/problem.ts";
import { documentView } from "./document-view.ts";
import type { FigureKind } from "./figures.ts";
import { figureView, type Latest } from "./latest.ts";
import { currentSources, freshnessOf } from "./provenance.ts";

async function withResults<Kind extends ComputedKind>(sources: readonly Source<Kind>[]): Promise<Latest<Kind>[]> {
  const results = await getLatest<Outputs[Kind]>(sources);
  const current = await currentSources(results);
  return sources.map((source, at) => ({ source, result: results[at], ...freshnessOf(results[at], current) }));
}

export async function listDocuments(kind: DocumentKind, request: PageRequest) {
  const { items, next } = await pageOfSources(kind, request);
  const computations = items.filter((source): source is Source<ComputedKind> => isComputed(source));
  const states = (await withResults(computations)).map(({ state }) => state);
  return { items: items.map((source, at) => ({ ...documentView(source), ...states[at] })), next };
}

/** A breach is shown even without a figure. "Clear" is not: the data that would tell may be what is missing. */
function knownStanding<Standing extends { readonly status: TriggerStatus }>(
  standing: Standing | undefined,
  { state }: Latest<ComputedKind>["state"],
): Standing | undefined {
  return state === "ready" || standing?.status !== "clear" ? standing : undefined;
}

export async function listPrices(request: PageRequest) {
  const { items, next } = await pageOfSources("bonds", request, true);
  const lines = (await withResults(items)).map(({ source, result, state, notices }) => ({
    bond: source.id,
    name: source.content?.name,
    currency: source.content?.currency,
    face: source.content?.face,
    ...state,
    status: knownStanding(result?.output?.standing, state)?.status,
    ...(result && state.state === "ready" && figureView(source, result, { state, notices })),
  }));
  return { items: lines, next };
}

export async function listQuotes(request: PageRequest) {
  const { items, next } = await pageOfSources("treaties", request);
  const lines = (await withResults(items)).map(({ source, result, state, notices }) => ({
    treaty: source.id,
    name: source.content?.name,
    ...state,
    ...knownStanding(result?.output?.standing, state),
    ...(result && state.state === "ready" && figureView(source, result, { state, notices })),
  }));
  return { items: lines, next };
}

/** Newest first. The history of a deleted document can still be read. */
export async function listHistory(ref: Ref<FigureKind>, request: PageRequest) {
  found(await getSource(ref), nameOf(ref));
  const { items, next } = await pageOfRevisions(ref, request, ({ output, obstacle }) => output !== null && !obstacle);
  return { items: items.map((result) => figureView(ref, result)), next };
}
