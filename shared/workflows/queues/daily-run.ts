// The daily run recomputes every result, matured bonds too, so a result's own dates tell whether it has missed one.

import { type Notice, warning } from "../../notices.ts";
import type { Result } from "../../store/results.ts";
import { DAY, isoDate } from "../../time.ts";

/** A day, and time enough for a run to reach the last portfolio. The alarm waits as long. */
export const MISSED_AFTER_HOURS = 26;

export const oldestDateOf = ({ asOf, oldestInput = asOf }: Result): number => oldestInput;

/** It gives a date and no age, so that an answer keeps its ETag. */
export function missedRunNotice(result: Result): Notice | undefined {
  const oldest = oldestDateOf(result);
  if (Date.now() - oldest <= (MISSED_AFTER_HOURS / 24) * DAY) return undefined;
  return warning(
    "daily-run-missed",
    `This has missed the daily run, and rests on figures of ${isoDate(oldest)}. A local platform catches up as it starts; on AWS, invoke the stack's ResumeFunction.`,
  );
}
