import { LimitError } from "../../errors.ts";
import { sum } from "../../numerics/arrays.ts";
import { memoised } from "../../numerics/lazy.ts";
import { fitted } from "../../profile.ts";
import { type ComputedKind, isComputed, isDataset, nameOf, pathOf, type Ref } from "../../schemas/kinds.ts";
import { type Blob, type Blobs, storedBlobs } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";
import { getLatest, type Outcome } from "../../store/results.ts";
import { getSources, type Source } from "../../store/sources.ts";
import { noFigure } from "../api/provenance.ts";
import { dependenciesOf } from "../documents/dependencies.ts";
import { contextOf, outcomesIn, type Past, type Upstream } from "../results/computation.ts";
import { computations } from "../results/index.ts";
import type { IndexOutput, Outputs } from "../results/outputs.ts";
import { found } from "../support/problem.ts";

/** A document and all that it depends on, by path. */
export type Closure = ReadonlyMap<string, Source>;

/** What can be refitted within a request's 30 s. */
const MAX_ROWS = {
  catalogs: fitted(1_200_000),
  "loss-reports": Infinity,
  sites: fitted(3000, 800),
  "loss-tables": fitted(1_000_000),
  marks: Infinity,
};

async function checkEffort(source: Source): Promise<void> {
  if (!isDataset(source) || !source.content) return;
  const rows = sum((await storedBlobs.load(source.content as Blob<Manifest>)).map((file) => file.rows));
  if (rows <= MAX_ROWS[source.kind]) return;
  throw new LimitError(
    `The ${nameOf(source)} has ${rows} rows, and at most ${MAX_ROWS[source.kind]} can be refitted within a request.`,
  );
}

/** `supposed` are documents that stand in for the stored ones of their paths. Too much data is a `LimitError`. */
export async function closureOfAll(roots: readonly Ref[], supposed: readonly Source[] = []): Promise<Closure> {
  const closure = new Map<string, Source>();
  for (let refs = roots; refs.length > 0; ) {
    const stored = await getSources(refs);
    const sources = refs.flatMap((ref, n) => supposed.find((each) => pathOf(each) === pathOf(ref)) ?? stored[n] ?? []);
    for (const source of sources) closure.set(pathOf(source), source);
    refs = sources.flatMap(dependenciesOf).filter((ref) => !closure.has(pathOf(ref)));
  }
  await Promise.all([...closure.values()].map(checkEffort));
  return closure;
}

export async function closureOf(root: Ref<ComputedKind>, supposed?: readonly Source[]): Promise<Closure> {
  const closure = await closureOfAll([root], supposed);
  found(closure.get(pathOf(root))?.content, nameOf(root));
  return closure;
}

function versionsBehind(closure: Closure, root: Ref): Record<string, number> {
  const versions: Record<string, number> = {};
  const refs = [root];
  for (const ref of refs) {
    if (Object.hasOwn(versions, pathOf(ref))) continue;
    const source = closure.get(pathOf(ref));
    versions[pathOf(ref)] = source?.stamp.version ?? 0;
    if (source) refs.push(...dependenciesOf(source));
  }
  return versions;
}

export interface BookAtTime {
  readonly closure: Closure;
  readonly now: number;
  readonly blobs: Blobs;
  /** The sources as they really are, where `closure` has what a what-if supposes. */
  readonly actual?: Closure;
  /** Changes an index once it is computed, before anything is priced on it. */
  readonly amendIndex?: (id: string, output: IndexOutput) => Promise<IndexOutput>;
}

export type Evaluator = <Kind extends ComputedKind>(ref: Ref<Kind>) => Promise<Outcome<Outputs[Kind]>>;

/** The outcomes of a document's computed inputs. */
export async function inputsOf(evaluate: Evaluator, source: Source): Promise<Pick<Upstream, "outcome">> {
  const inputs = dependenciesOf(source).filter(isComputed);
  const done = new Map(await Promise.all(inputs.map(async (input) => [pathOf(input), await evaluate(input)] as const)));
  return { outcome: (of) => done.get(pathOf(of)) };
}

/** Computes documents from their sources as of any time, by the steps that stored results take. It stores nothing. */
export function evaluator({ closure, actual = closure, now, blobs, amendIndex }: BookAtTime): Evaluator {
  const outcomes = new Map<string, Promise<Outcome<unknown>>>();
  const evaluatorAt = memoised(
    (instant): Evaluator =>
      instant === now && actual === closure ? evaluate : evaluator({ closure: actual, now: instant, blobs }),
  );

  async function compute<Kind extends ComputedKind>(ref: Ref<Kind>): Promise<Outcome<unknown>> {
    const source = (closure.get(pathOf(ref)) ?? { ...ref, content: null }) as Source<Kind>;
    const upstream: Upstream = {
      content: (of) => closure.get(pathOf(of))?.content ?? null,
      ...(await inputsOf(evaluate, source)),
    };
    const past: Past<Kind> = {
      versions: () => versionsBehind(actual, ref),
      stored: async () => (await getLatest<Outputs[Kind]>([ref]))[0]?.output ?? undefined,
      inputsAt: async (instant) => ({ outcome: outcomesIn(await inputsOf(evaluatorAt(instant), source)), blobs }),
    };
    // An index's stored output may hold its sites' claims, which are slow to work out.
    const previous = ref.kind === "indexes" ? await past.stored() : undefined;
    const context = contextOf(source, upstream, { now, live: false, blobs, previous, past });
    const outcome = context ? await computations[ref.kind].evaluate(context) : { output: null };
    if (ref.kind !== "indexes" || !outcome.output || !amendIndex) return outcome;
    return { ...outcome, output: await amendIndex(ref.id, outcome.output as IndexOutput) };
  }

  function evaluate<Kind extends ComputedKind>(ref: Ref<Kind>): Promise<Outcome<Outputs[Kind]>> {
    const outcome = outcomes.get(pathOf(ref)) ?? compute(ref);
    outcomes.set(pathOf(ref), outcome);
    return outcome as Promise<Outcome<Outputs[Kind]>>;
  }
  return evaluate;
}

export async function outputOf<Kind extends ComputedKind>(evaluate: Evaluator, ref: Ref<Kind>): Promise<Outputs[Kind]> {
  const { output, obstacle } = await evaluate(ref);
  if (obstacle) throw noFigure(`figure for the ${nameOf(ref)} at that time`, obstacle);
  return found(output, nameOf(ref));
}
