import type { EventClass, Law, Severity } from "../../probability/loss-model.ts";
import { distributionOf } from "../../probability/severity.ts";

function lawWithCapsTimes<L extends Law>(law: L, factor: number): L {
  const cap = law.cap === undefined ? undefined : law.cap * factor;
  if (law.type !== "mixture") return { ...law, cap };
  return { ...law, cap, components: law.components.map((component) => lawWithCapsTimes(component, factor)) };
}

const lawsOf = (severity: Severity): Law[] => [severity, ...(severity.byGap ?? []).map((step) => step.severity)];

/** Whether only a cap lets the claim be tilted. Its price can then depend strongly on that cap. */
export const hasCappedHeavyTail = (severity: Severity): boolean =>
  lawsOf(severity).some((law) => distributionOf(lawWithCapsTimes(law, Infinity)).tiltLimit === 0);

/** The class with the cap on a heavy tail multiplied. Any other class is given back itself. */
export function withCapTimes(lossClass: EventClass, factor: number): EventClass {
  const { severity } = lossClass;
  if (!hasCappedHeavyTail(severity)) return lossClass;
  const byGap = severity.byGap?.map((step) => ({ ...step, severity: lawWithCapsTimes(step.severity, factor) }));
  return { ...lossClass, severity: { ...lawWithCapsTimes(severity, factor), byGap } };
}
