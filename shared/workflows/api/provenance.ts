import { type Notice, warning } from "../../notices.ts";
import type { Cause } from "../../schemas/api/provenance.ts";
import { refOf } from "../../schemas/kinds.ts";
import type { Result } from "../../store/results.ts";
import { getVersions } from "../../store/sources.ts";
import { isoTime } from "../../time.ts";
import { missedRunNotice } from "../queues/daily-run.ts";
import { Problem } from "../support/problem.ts";
import { type Backlogs, backlogNotices, backlogsOf } from "./backlog-notices.ts";

const MAX_CAUSES = 10;

/** What led to a revision, newest first. Never empty. */
export function causesOf({ asOf, changed, sources }: Pick<Result, "asOf" | "changed" | "sources">): Cause[] {
  if (changed.length === 0) return [{ type: "schedule", at: isoTime(asOf) }];
  const causes = changed
    .toSorted((a, b) => sources[b].at - sources[a].at)
    .map((source) => {
      const { origin, at, fromFormerKey: _, ...stamp } = sources[source];
      return { ...stamp, source, ...origin, at: isoTime(at) };
    });
  // One sheet changes the marks of many bonds.
  return [...new Map(causes.map((cause) => [`${cause.source} ${cause.version}`, cause])).values()].slice(0, MAX_CAUSES);
}

export function provenanceOf(result: Result) {
  const { asOf, revision, modelVersion, sources } = result;
  const causes = causesOf(result);
  const used = Object.entries(sources).filter(
    ([path, { version }]) => version > 0 || refOf(path).kind !== "bond-marks",
  );
  const inputs = Object.fromEntries(used.map(([path, { version }]) => [path, version]));
  return { asOf: isoTime(asOf), revision, modelVersion, cause: causes[0], causes, inputs };
}

/** How sources stand now, by path. */
export interface Current {
  readonly versions: ReadonlyMap<string, number | undefined>;
  readonly backlogs: Backlogs;
}

export async function currentSources(results: readonly (Result | undefined)[]): Promise<Current> {
  const used = results.map((result) => result?.sources ?? {});
  const [versions, backlogs] = await Promise.all([getVersions(used), backlogsOf(new Set(used.flatMap(Object.keys)))]);
  return { versions, backlogs };
}

export interface State {
  readonly state: "pending" | "waiting" | "failed" | "ready";
  readonly reason?: string;
  readonly waitingFor?: readonly string[];
  readonly stale: boolean;
}

function stateOf(result: Result | undefined, { versions }: Current): State {
  const pending = { state: "pending", reason: "It is being computed; ask again in a moment.", stale: false } as const;
  if (!result || (result.output === null && !result.obstacle)) return pending;
  const stale = Object.entries(result.sources).some(([path, used]) => (versions.get(path) ?? 0) > used.version);
  if (!result.obstacle) return { state: "ready", stale };
  return stale ? pending : { ...result.obstacle, stale };
}

const STALE = warning("stale", "Stale: an input has changed since this was computed, and a new figure is on its way.");

export interface Freshness {
  readonly state: State;
  /** What the result could not know when it was computed: that an input has changed or has failed to, or its age. */
  readonly notices: readonly Notice[];
}

export function freshnessOf(result: Result | undefined, current: Current): Freshness {
  const state = stateOf(result, current);
  const behind = backlogNotices(Object.keys(result?.sources ?? {}), current.backlogs);
  const missed = result && state.state !== "pending" ? missedRunNotice(result) : undefined;
  const notices = [state.stale ? STALE : undefined, missed, ...behind].filter((notice) => notice !== undefined);
  // A stale figure without a reason is one to wait for.
  if (state.stale) return { state, notices };
  // Without a figure there are no notices to show, and the backlog may be the very reason.
  const reason = state.reason ? [state.reason, ...notices.map(({ message }) => message)].join(" ") : missed?.message;
  return { state: { ...state, reason, stale: missed !== undefined }, notices };
}

/** The answer to a request for a figure that does not exist. */
export function noFigure(what: string, { state, reason, waitingFor }: Omit<State, "stale">): Problem {
  return new Problem(state === "failed" ? 422 : 409, `There is no ${what}. ${reason}`, { state, waitingFor });
}
