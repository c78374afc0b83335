import { clamp } from "../../../numerics/arrays.ts";
import type { Estimate } from "../../../probability/total-loss.ts";
import { addTo, meanOver, noMoments } from "../../../scenarios/loop.ts";
import type { PrincipalLoss } from "../principal-loss.ts";
import type { SimulatedLoss } from "./laws.ts";
import { ATTACHED, EXHAUSTED, LOST, outcomeOf } from "./tally.ts";

/**
 * A control variate for when only slow reporting calls for simulation: the loss with all reported at once is `computed`,
 * and the same paths give just the difference that reporting makes.
 */
export function withControl(own: SimulatedLoss, computed: PrincipalLoss, control: SimulatedLoss): PrincipalLoss {
  if (own.method === "exact") return own;
  const correct = (raw: number, exact: number, drawn: number) => clamp(raw + exact - drawn, 0, 1);
  function estimate(exact: Estimate, outcome: number): Estimate {
    const [reported, atOnce, moments] = [own.byPath(), control.byPath(), noMoments()];
    const paths = Math.min(reported.length, atOnce.length);
    for (let path = 0; path < paths; path++)
      addTo(moments, outcomeOf(outcome, reported[path]) - outcomeOf(outcome, atOnce[path]));
    const { value, error } = meanOver({ paths, exact: false }, moments);
    return { value: clamp(exact.value + value, 0, 1), error: exact.error + error };
  }
  const expected = estimate(computed.expected, LOST);
  if (expected.error > computed.expected.error + own.expected.error) return own;
  return {
    method: own.method,
    expected,
    probabilities() {
      const { attachment, exhaustion } = computed.probabilities();
      return {
        method: own.method,
        attachment: estimate(attachment, ATTACHED),
        exhaustion: estimate(exhaustion, EXHAUSTED),
      };
    },
    exceeds: (share) => correct(own.exceeds(share), computed.exceeds(share), control.exceeds(share)),
    meanChance: (...slice) =>
      correct(own.meanChance(...slice), computed.meanChance(...slice), control.meanChance(...slice)),
  };
}
