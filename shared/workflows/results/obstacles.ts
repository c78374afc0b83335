import { InputError } from "../../errors.ts";
import { isDataset, nameOf, pathOf, type Ref } from "../../schemas/kinds.ts";
import type { Obstacle } from "../../store/results.ts";
import { inTime, OutOfTime } from "../support/deadline.ts";
import { logger } from "../support/telemetry.ts";

export function waitingFor(ref: Ref): Obstacle {
  const mend = isDataset(ref)
    ? `Upload a file with kind "${ref.kind}" and target "${ref.id}".`
    : `PUT /v1/${pathOf(ref)}.`;
  return { state: "waiting", reason: `Waiting for the ${nameOf(ref)}. ${mend}`, waitingFor: [pathOf(ref)] };
}

export const notComputed = (ref: Ref): Obstacle => ({
  state: "waiting",
  reason: `Waiting for the ${nameOf(ref)} to be computed.`,
  waitingFor: [pathOf(ref)],
});

/** An input's obstacle, as seen by what depends on it. */
export const passedOn = (ref: Ref, obstacle: Obstacle): Obstacle =>
  obstacle.state === "waiting" ? obstacle : { ...obstacle, reason: `In the ${nameOf(ref)}: ${obstacle.reason}` };

/** A failure outranks a wait, since more data will not mend it. */
export function worstOf(obstacles: readonly (Obstacle | undefined)[]): Obstacle | undefined {
  const present = obstacles.filter((obstacle) => obstacle !== undefined);
  if (present.length === 0) return undefined;
  const waitingFor = [...new Set(present.flatMap((obstacle) => obstacle.waitingFor))];
  return present.find(({ state }) => state === "failed") ?? { ...present[0], waitingFor };
}

function assertFinite(value: unknown, path: string): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${path} came out as ${value}`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) assertFinite(inner, key);
}

export type Attempt<T> =
  { readonly value: T; readonly obstacle?: undefined } | { readonly value?: undefined; readonly obstacle: Obstacle };

/**
 * Runs a model. Models are deterministic, so a retry would not help with any error of theirs:
 * it becomes an obstacle that users can read, and alerts still go out.
 */
export function attempt<T>(model: () => T): Attempt<T> {
  try {
    const value = inTime(model);
    assertFinite(value, "The figure");
    return { value };
  } catch (error) {
    if (error instanceof OutOfTime) throw error;
    const refused = error instanceof InputError;
    if (!refused) logger.error("A model failed", { error });
    const reason = refused ? error.message : `The model failed, which is a fault in catdesk: ${error}`;
    return { obstacle: { state: "failed", reason, waitingFor: [] } };
  }
}
