import type { LossEvent } from "../scenarios/events.ts";
import type { FoldOptions } from "./fold.ts";

/**
 * Turns events into dated money. It sees whole events in order of time, and owns its weights, terms, extension and
 * inuring. A status, a price, a portfolio's loss and an insurer's recoveries are all its `settle`.
 */
export interface Contract<Result = unknown> {
  /** Where it stands on a date, by default its last. `onEvent` hears what each event has made it pay by then. */
  settle<Event extends LossEvent>(events: readonly Event[], options?: Omit<FoldOptions<Event>, "since">): Result;
}
