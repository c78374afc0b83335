import { rising, sum } from "../../numerics/arrays.ts";
import { asReported, type LossEvent } from "../../scenarios/events.ts";
import { YEAR, yearsBetween } from "../../time.ts";
import type { Protection } from "./cover.ts";
import type { Insurer } from "./insurer.ts";

/** How one scenario goes for the insurer. */
export interface SurplusPath {
  /** The deepest fall of the surplus below its present value: any capital short of this is ruined. */
  readonly worstFall: number;
  /** The first of the dates or events by which the present capital is gone. Infinite if it lasts. */
  readonly ruinedAt: number;
}

/** A loss and its recovery are summed in different orders, so a deficit this small beside the amounts is none. */
const ROUNDING = 1e-12;

/**
 * Keeps the insurer's accounts under the given protections. A loss is charged whole when its event happens, and its
 * recoveries are credited at that same moment; past events are charged now for all that they have yet to report.
 * The surplus is also read at each of `readings`.
 */
export function accountant(insurer: Insurer, protections: readonly Protection[], readings: readonly number[]) {
  const { asOf, capital, premiumRate, horizon, share, inCapital = [] } = insurer;
  const fromNow = (instant: number) => Math.max(yearsBetween(asOf, instant), 0);
  const spentBy = (time: number) =>
    sum(protections.map(({ costTo }) => costTo(Math.round(asOf + time * YEAR)))) - premiumRate * time;
  const changes = protections.flatMap((protection) => protection.dates.map(fromNow));
  const dates = rising([0, horizon, ...readings, ...changes]).filter((time) => time <= horizon);
  const spent = dates.map(spentBy);

  /** What the protections pay on some events is a credit. Each has the index's events, unless it has its `own`. */
  function chargesOf(events: readonly LossEvent[], own: readonly (readonly LossEvent[] | undefined)[]) {
    const charges = events.map(({ time, loss }) => ({ time: fromNow(time), amount: share * loss }));
    for (const [i, protection] of protections.entries()) {
      const onEvent = ({ time }: LossEvent, paid: number) => {
        if (paid !== 0) charges.push({ time: fromNow(time), amount: -protection.share * paid });
      };
      protection.contract.settle(own[i] ?? events, { onEvent });
    }
    return charges;
  }
  const struck = chargesOf(
    asReported(inCapital),
    protections.map(({ risk }) => risk && asReported(risk.events)),
  );
  const opening = { time: 0, amount: -sum(struck.map(({ amount }) => amount)) };

  return (...scenario: Parameters<typeof chargesOf>): SurplusPath => {
    const charges = [opening, ...chargesOf(...scenario)];
    if (protections.length > 0) charges.sort((a, b) => a.time - b.time);
    let [worstFall, ruinedAt, charged, next] = [0, Infinity, 0, 0];
    const read = (time: number, fall: number) => {
      worstFall = Math.max(worstFall, fall);
      if (fall > capital) ruinedAt = Math.min(ruinedAt, time);
    };
    for (let d = 0; d < dates.length; d++) {
      while (next < charges.length && charges[next].time <= dates[d]) {
        const { time } = charges[next];
        const outgo = spentBy(time);
        // Cover may cost more than the premiums bring, so the surplus can be lowest just before a recovery.
        if (time > 0) read(time, charged + outgo);
        for (; next < charges.length && charges[next].time === time; next++) {
          charged += charges[next].amount - ROUNDING * Math.abs(charges[next].amount);
        }
        read(time, charged + outgo);
      }
      read(dates[d], charged + spent[d]);
    }
    return { worstFall, ruinedAt };
  };
}
