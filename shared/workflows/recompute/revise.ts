import { withWarnings } from "../../notices.ts";
import type { AlertEvent } from "../../schemas/api/alerts.ts";
import { type ComputedKind, pathOf } from "../../schemas/kinds.ts";
import type { Alert } from "../../store/alerts.ts";
import { storedBlobs } from "../../store/blobs.ts";
import { sortableId } from "../../store/hash.ts";
import type { Result } from "../../store/results.ts";
import type { Source } from "../../store/sources.ts";
import type { StoredWebhook } from "../../store/webhooks.ts";
import { isoTime } from "../../time.ts";
import { isEarlyWarning, type Raised, subscribes } from "../alerts/subscriptions.ts";
import { causesOf } from "../api/provenance.ts";
import { contextOf } from "../results/computation.ts";
import { computations } from "../results/index.ts";
import type { Outputs } from "../results/outputs.ts";
import { MODEL_VERSION } from "../results/version.ts";
import { changedSources, type Lineage, type Snapshot, upstreamOf } from "./inputs.ts";
import { pastOf } from "./look-back.ts";

export interface Revision<Kind extends ComputedKind> {
  readonly source: Source<Kind>;
  readonly previous: Result<Outputs[Kind]> | undefined;
  readonly lineage: Lineage;
  readonly snapshot: Snapshot;
  readonly webhooks: readonly StoredWebhook[];
  readonly at: number;
}

function address(
  source: Source<ComputedKind>,
  result: Result,
  raised: readonly Raised[],
  webhooks: readonly StoredWebhook[],
): Alert[] {
  const { revision, asOf } = result;
  return raised.flatMap((alert, n) => {
    const recipients = webhooks
      .filter(({ subscription }) => subscribes(subscription, source, alert))
      .map(({ id }) => id);
    if (recipients.length === 0 && isEarlyWarning(alert)) return [];
    const data = { ...withWarnings(alert.data), revision, cause: causesOf(result)[0] };
    const event = { type: alert.type, timestamp: isoTime(asOf), data } as AlertEvent;
    return [{ id: sortableId("msg", asOf + n, `${pathOf(source)} ${revision} ${n}`), event, recipients }];
  });
}

/** The revision that follows `previous`, with the alerts that the change raises. */
export async function revise<Kind extends ComputedKind>(revision: Revision<Kind>): Promise<Result<Outputs[Kind]>> {
  const { source, previous, lineage, snapshot, webhooks, at } = revision;
  const computation = computations[source.kind];
  const now = Math.max(at, lineage.notBefore, previous?.asOf ?? 0);
  const before = previous?.output ?? undefined;
  const past = pastOf(source, lineage, snapshot, before);
  const setting = { now, live: true, blobs: storedBlobs, previous: before, past };
  const context = contextOf(source, upstreamOf(snapshot), setting);
  const result = {
    ...(context ? await computation.evaluate(context) : { output: null }),
    revision: (previous?.revision ?? 0) + 1,
    asOf: now,
    oldestInput: lineage.oldestInput,
    modelVersion: MODEL_VERSION,
    basis: lineage.basis,
    sources: lineage.sources,
    changed: changedSources(source, lineage, previous),
    alerts: [],
  };
  const subscriptions = webhooks.map(({ subscription }) => subscription);
  const raised = (context && result.output && computation.alerts?.(context, result.output, subscriptions)) || [];
  return { ...result, alerts: address(source, result, raised, webhooks) };
}
