import { LimitError } from "../../errors.ts";
import { sum } from "../../numerics/arrays.ts";
import { memoised, oncePer } from "../../numerics/lazy.ts";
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

/** `supposed` are documents that stand in for the stored ones of their paths, the last for each. Too much data is a `LimitError`. */
export async function closureOfAll(roots: readonly Ref[], supposed: readonly Source[] = []): Promise<Closure> {
  const closure = new Map<string, Source>();
  const given = new Map(supposed.map((source) => [pathOf(source), source]));
  for (let refs = roots; refs.length > 0; ) {
    const stored = await getSources(refs.filter((ref) => !given.has(pathOf(ref))));
    const sources = [...refs.map((ref) => given.get(pathOf(ref))), ...stored].filter((source) => source !== undefined);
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
  /** Whether bonds are wanted only for what holds them, so that quick prices will do. */
  readonly quick?: boolean;
  /** Changes an index once it is computed, before anything is priced on it. It gives back one that it leaves alone. */
  readonly amendIndex?: (id: string, output: IndexOutput) => Promise<IndexOutput>;
}

export type Evaluator = <Kind extends ComputedKind>(ref: Ref<Kind>) => Promise<Outcome<Outputs[Kind]>>;

/** The outcomes of a document's computed inputs. */
export async function inputsOf(evaluate: Evaluator, source: Source): Promise<Pick<Upstream, "outcome">> {
  const inputs = dependenciesOf(source).filter(isComputed);
  const done = new Map(await Promise.all(inputs.map(async (input) => [pathOf(input), await evaluate(input)] as const)));
  return { outcome: (of) => done.get(pathOf(of)) };
}

/** The latest stored outputs that save work: a bond's holds its mark's load, and an index's its sites' claims. */
const storedOutputs = oncePer(async (closure: Closure) => {
  const refs = [...closure.values()].filter(isComputed).filter(({ kind }) => kind === "bonds" || kind === "indexes");
  const results = await getLatest(refs);
  return new Map(refs.map((ref, at) => [pathOf(ref), results[at]?.output ?? undefined]));
});

/**
 * Computes documents from their sources as of any time, by the steps that stored results take. It stores nothing.
 * `like` is the same book before some changes: what those do not reach is taken from it.
 */
export function evaluator(book: BookAtTime, like?: { closure: Closure; evaluate: Evaluator }): Evaluator {
  const { closure, actual = closure, now, blobs, quick, amendIndex } = book;
  const outcomes = new Map<string, Promise<Outcome<unknown>>>();
  const evaluatorAt = memoised(
    (instant): Evaluator =>
      instant === now && actual === closure ? evaluate : evaluator({ closure: actual, now: instant, blobs }),
  );

  async function isUnchanged(source: Source): Promise<boolean> {
    const isSame = (ref: Ref) => like?.closure.get(pathOf(ref)) === closure.get(pathOf(ref));
    if (!like || !isSame(source)) return false;
    const each = dependenciesOf(source).map(async (ref) =>
      isComputed(ref) ? (await evaluate(ref)) === (await like.evaluate(ref)) : isSame(ref),
    );
    return !(await Promise.all(each)).includes(false);
  }

  async function compute<Kind extends ComputedKind>(ref: Ref<Kind>): Promise<Outcome<unknown>> {
    const source = (closure.get(pathOf(ref)) ?? { ...ref, content: null }) as Source<Kind>;
    const outcome = await (like && (await isUnchanged(source)) ? like.evaluate(ref) : computeAnew(source));
    if (ref.kind !== "indexes" || !outcome.output || !amendIndex) return outcome;
    const output = await amendIndex(ref.id, outcome.output as IndexOutput);
    return output === outcome.output ? outcome : { ...outcome, output };
  }

  async function computeAnew<Kind extends ComputedKind>(source: Source<Kind>): Promise<Outcome<unknown>> {
    const upstream: Upstream = {
      content: (of) => closure.get(pathOf(of))?.content ?? null,
      ...(await inputsOf(evaluate, source)),
    };
    const past: Past<Kind> = {
      versions: () => versionsBehind(actual, source),
      stored: async () => (await storedOutputs(actual)).get(pathOf(source)) as Outputs[Kind] | undefined,
      inputsAt: async (instant) => ({ outcome: outcomesIn(await inputsOf(evaluatorAt(instant), source)), blobs }),
    };
    const previous = source.kind === "indexes" ? await past.stored() : undefined;
    const context = contextOf(source, upstream, { now, live: false, quick, blobs, previous, past });
    return context ? computations[source.kind].evaluate(context) : { output: null };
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
