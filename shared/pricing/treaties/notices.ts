import type { TreatyLayer } from "../../contracts/treaty.ts";
import { InputError } from "../../errors.ts";
import { CAPPED_TAIL } from "../../market/measure/load-class.ts";
import type { Notice } from "../../notices.ts";
import { about, note, warning } from "../../notices.ts";
import type { LossSource } from "../../scenarios/source.ts";
import type { Method } from "../method.ts";
import type { LayerQuote } from "./treaty.ts";

/** Above this share of a figure, its numerical error is worth a warning. */
const ROUGH = 1e-3;

export function measureNotices(classes: readonly LossSource[], capMatters: boolean): Notice[] {
  return classes.flatMap(({ name, change }, i) => {
    const kept = change().notices.filter(({ code }) => capMatters || code !== CAPPED_TAIL.code);
    return classes.length > 1 ? about(`Class ${name ?? i}`, kept) : kept;
  });
}

export function overlapNotices(layers: readonly TreatyLayer[]): Notice[] {
  const overlap = (a: TreatyLayer, b: TreatyLayer) =>
    a.type === "quota-share" ||
    b.type === "quota-share" ||
    a.type !== b.type ||
    Math.max(a.retention, b.retention) * (1 + 1e-12) <
      Math.min(a.retention + (a.limit ?? Infinity), b.retention + (b.limit ?? Infinity));
  const overlapping = layers.some((a, i) => layers.slice(i + 1).some((b) => overlap(a, b)));
  return overlapping
    ? [
        warning(
          "overlapping-layers",
          "Some layers can pay for the same loss. Each is priced on the whole loss: none inures to another.",
        ),
      ]
    : [];
}

export function accuracyNotices(
  { price, expectedLossAmount, numericalError: error }: LayerQuote,
  method: Method,
): Notice[] {
  if (method === "simulation") {
    const few = expectedLossAmount === 0 || error.expectedLossAmount > expectedLossAmount / 10;
    return [
      note("simulated", "The figures come from a seeded simulation, and their numerical errors are standard errors."),
      ...(few ? [warning("few-paths-reach-layer", "Few simulated paths reach the layer, if any.")] : []),
    ];
  }
  const rough = error.price > ROUGH * price || error.expectedLossAmount > ROUGH * expectedLossAmount;
  return rough
    ? [warning("numerical-error", "The numerical error is over 0.1% of the price or of the expected loss.")]
    : [];
}

/** The warnings that doubling the cap gives rise to, or null if it is found not to move the price. */
export function capSensitivity(price: number, priceAtDoubledCap: () => number): Notice[] | null {
  try {
    const doubled = priceAtDoubledCap();
    if (Math.abs(doubled - price) <= ROUGH * price) return null;
    const change = `${(100 * Math.abs(doubled / price - 1)).toFixed(1)}% ${doubled < price ? "less" : "more"}`;
    return [
      warning(
        "cap-sensitivity",
        `With twice the \`cap\` on heavy tails the price would be ${doubled.toLocaleString("en-US", { maximumSignificantDigits: 4 })}${price > 0 ? `, ${change}` : ""}.`,
      ),
    ];
  } catch (error) {
    // The price stands, and its class already warns of the cap, even if this other model has no answer.
    if (error instanceof InputError) return [];
    throw error;
  }
}
