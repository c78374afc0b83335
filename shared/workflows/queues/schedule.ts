import type { ComputedKind, Ref } from "../../schemas/kinds.ts";
import { isComputed } from "../../schemas/kinds.ts";
import { appendChangeIn } from "../../store/audit.ts";
import { hasFeeds } from "../../store/environment.ts";
import { allPending, clearPending } from "../../store/pending.ts";
import { allSources, sourceKey } from "../../store/sources.ts";
import { hideSecrets } from "../../store/webhooks.ts";
import { dependenciesOf } from "../documents/dependencies.ts";
import { forgetFeedsBut } from "../feed/status.ts";
import { count } from "../support/telemetry.ts";
import { queueChanges, queueJobs } from "./jobs.ts";

/** Longer than a request may run. */
const WRITER_LIFETIME_MS = 60_000;

/** Brings everything to today. Each zone, each index that follows none, and each bond on neither carries the rest with it. */
export async function refreshAll(): Promise<void> {
  const roots: Ref<ComputedKind>[] = [];
  for await (const { id } of allSources("zones")) roots.push({ kind: "zones", id });
  for await (const index of allSources("indexes")) {
    if (!dependenciesOf(index).some(({ kind }) => kind === "zones")) roots.push({ kind: "indexes", id: index.id });
  }
  for await (const bond of allSources("bonds")) {
    if (bond.content && !dependenciesOf(bond).some(isComputed)) roots.push({ kind: "bonds", id: bond.id });
  }
  await queueJobs(roots, { refresh: true });
}

/** An alarm goes off when the count fails to come. */
export async function runDaily(): Promise<void> {
  await refreshAll();
  count("DailyRuns");
}

/** Follows up the changes whose writer may have died after storing them: in the trail, and by repricing. */
async function sweepPending(): Promise<void> {
  for (const change of await allPending()) {
    const abandoned = Date.now() - change.at > WRITER_LIFETIME_MS;
    await appendChangeIn(change.ref ? sourceKey(change.ref) : change.item);
    if (change.ref) await queueChanges([change.ref]);
    if (abandoned) await clearPending(change);
  }
  await hideSecrets();
}

export async function sweep(): Promise<void> {
  await sweepPending();
  // Once the last feed is removed, no feed function is left to say so.
  if (!hasFeeds()) await forgetFeedsBut([]);
}
