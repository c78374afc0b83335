import type { Subscription } from "../../schemas/api/alerts.ts";
import type { Recomputed } from "../../schemas/api/uploads.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import type { ComputedKind, Ref, SourceKind } from "../../schemas/kinds.ts";
import type { Blobs } from "../../store/blobs.ts";
import type { Outcome } from "../../store/results.ts";
import type { Contents, Source } from "../../store/sources.ts";
import type { Raised } from "../alerts/subscriptions.ts";
import { notComputed, passedOn } from "./obstacles.ts";
import type { Outputs } from "./outputs.ts";

/** A document's direct inputs: as stored, as they stood at a past time, or as a what-if supposes them. */
export interface Upstream {
  content(ref: Ref): unknown;
  outcome(ref: Ref<ComputedKind>): Outcome<unknown> | undefined;
}

/** What a document needs to be computed again as it stood earlier, and to know when that would give nothing new. */
export interface Past<Kind extends ComputedKind> {
  /** The version of each source behind it, however indirect, by path. */
  versions(): Readonly<Record<string, number>>;
  /** Its latest stored output. */
  stored(): Promise<Outputs[Kind] | undefined>;
  /** Its computed inputs, from the earthquakes and reports dated by an instant. Nothing that a what-if supposes is in them. */
  inputsAt(instant: number): Promise<Pick<Context<Kind>, "outcome" | "blobs">>;
}

interface Setting<Kind extends ComputedKind> {
  readonly now: number;
  /** Whether this is the present, to be stored, and not a look at the past or a what-if. */
  readonly live: boolean;
  /** Whether a bond is priced as `Engine.quick` says. */
  readonly quick?: boolean;
  readonly blobs: Blobs;
  /** The output of the revision before. */
  readonly previous?: Outputs[Kind];
  readonly past: Past<Kind>;
}

export interface Context<Kind extends ComputedKind> extends Setting<Kind> {
  readonly id: string;
  readonly document: Documents[Kind];
  readonly marketPriceAt?: number;
  content<Of extends SourceKind>(kind: Of, id: string): Contents[Of] | null;
  /** It has an obstacle wherever it has no output. */
  outcome<Of extends ComputedKind>(kind: Of, id: string): Outcome<Outputs[Of]>;
}

/** How one kind of document is computed. */
export interface Computation<Kind extends ComputedKind> {
  evaluate(context: Context<Kind>): Promise<Outcome<Outputs[Kind]>>;
  /** What the step from `context.previous` to `output` should tell subscribers. */
  alerts?(context: Context<Kind>, output: Outputs[Kind], subscriptions: readonly Subscription[]): Raised[];
  /** What an upload's report shows of it. */
  headline?(output: Outputs[Kind]): Omit<Recomputed, "kind" | "id" | "state">;
}

export const outcomesIn =
  (upstream: Pick<Upstream, "outcome">) =>
  <Of extends ComputedKind>(kind: Of, id: string): Outcome<Outputs[Of]> => {
    const { output = null, obstacle } = (upstream.outcome({ kind, id }) ?? {}) as Partial<Outcome<Outputs[Of]>>;
    if (obstacle) return { output, obstacle: passedOn({ kind, id }, obstacle) };
    return output === null ? { output, obstacle: notComputed({ kind, id }) } : { output };
  };

/** Undefined for a deleted document. */
export function contextOf<Kind extends ComputedKind>(
  { id, content, marketPriceAt }: Pick<Source<Kind>, "id" | "content" | "marketPriceAt">,
  upstream: Upstream,
  setting: Setting<Kind>,
): Context<Kind> | undefined {
  if (content === null) return undefined;
  return {
    ...setting,
    id,
    document: content,
    marketPriceAt,
    content: <Of extends SourceKind>(kind: Of, id: string) => upstream.content({ kind, id }) as Contents[Of] | null,
    outcome: outcomesIn(upstream),
  };
}
