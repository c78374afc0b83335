import { LimitError } from "../../errors.ts";
import { type ComputedKind, isComputed, pathOf } from "../../schemas/kinds.ts";
import { scratchBlobs, storedBlobs } from "../../store/blobs.ts";
import type { Source } from "../../store/sources.ts";
import { dependenciesOf } from "../documents/dependencies.ts";
import { closureOfAll, evaluator, inputsOf } from "../on-request/evaluate.ts";
import { outcomesIn, type Past } from "../results/computation.ts";
import type { Outputs } from "../results/outputs.ts";
import { sharedWork } from "../results/shared-work.ts";
import type { Lineage, Snapshot } from "./inputs.ts";

type Inputs = Awaited<ReturnType<Past<ComputedKind>["inputsAt"]>>;

const sharedInputs = sharedWork<Inputs>();
/** A job's bonds may look back to many dates. They take turns, or all their zones would be in memory at once. */
let turn: Promise<unknown> = Promise.resolve();

async function evaluateInputs(source: Source, now: number): Promise<Inputs> {
  const blobs = scratchBlobs();
  try {
    const closure = await closureOfAll(dependenciesOf(source).filter(isComputed));
    return { outcome: outcomesIn(await inputsOf(evaluator({ closure, now, blobs }), source)), blobs };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return {
      outcome: () => ({ output: null, obstacle: { state: "failed", reason: error.message, waitingFor: [] } }),
      blobs,
    };
  }
}

/**
 * The past of a document that a job is revising. It reads the sources afresh: if one has moved on since the snapshot,
 * the result is stale by its lineage, and the next revision looks back again.
 */
export function pastOf<Kind extends ComputedKind>(
  source: Source<Kind>,
  { sources }: Lineage,
  { results }: Snapshot,
  previous: Outputs[Kind] | undefined,
): Past<Kind> {
  return {
    versions: () => Object.fromEntries(Object.entries(sources).map(([path, { version }]) => [path, version])),
    stored: async () => previous,
    inputsAt(instant) {
      const paths = dependenciesOf(source).filter(isComputed).map(pathOf);
      const key = [instant, paths.map((path) => [path, results.get(path)?.revision])];
      const inputs = turn.then(() => sharedInputs(storedBlobs, key, () => evaluateInputs(source, instant)));
      turn = inputs.then(
        () => undefined,
        () => undefined,
      );
      return inputs;
    },
  };
}
