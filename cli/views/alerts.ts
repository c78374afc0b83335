import type { AlertEvent, AlertView } from "../../shared/schemas/api/alerts.ts";
import { denomination } from "../../shared/text/figures.ts";
import { amount, day, minute, money, percent, plural, points } from "../output/format.ts";
import { left, table } from "../output/table.ts";

const documentIdOf = ({ data }: AlertEvent): string =>
  "bond" in data ? data.bond : "treaty" in data ? data.treaty : data.insurer;

function newsOf({ data }: AlertEvent): string {
  if ("insurer" in data) return `ruin probability ${percent(data.ruinProbability)}, limit ${percent(data.limit)}`;
  if ("treaty" in data) return `now ${data.status}, with ${money(data.ceded, denomination(data))} ceded`;
  if ("threshold" in data) return `price from ${points(data.previousPrice)} to ${points(data.price)}`;
  if ("level" in data) {
    return `P(attach) ${data.direction} through ${percent(data.level)} to ${percent(data.attachmentProbability)}`;
  }
  const { status, principalLost, indexLevel, extendedTo, earthquake } = data;
  return [
    `now ${status}`,
    ...(extendedTo ? [`extended to ${day(extendedTo)}`] : []),
    ...(indexLevel === undefined ? [] : [`index ${amount(indexLevel)}`]),
    ...(earthquake ? [`M${earthquake.magnitude} of ${day(earthquake.time)}`] : []),
    `${percent(principalLost)} of principal lost`,
  ].join(", ");
}

export const alertText = (alert: AlertEvent): string => `${alert.type} (${documentIdOf(alert)}): ${newsOf(alert)}`;

function deliveryText({ webhook, status, attempts }: AlertView["deliveries"][number]): string {
  const last = attempts.at(-1);
  if (status === "delivered" || !last) return `${webhook} ${status}`;
  return `${webhook} ${status} after ${plural(attempts.length, "attempt")} (${last.error ?? `HTTP ${last.status}`})`;
}

export const alertsView = (alerts: readonly AlertView[]): string[] =>
  table(alerts, [
    left("Time (UTC)", ({ timestamp }) => minute(timestamp)),
    left("Type", ({ type }) => type),
    left("About", documentIdOf),
    left("News", newsOf),
    left("Deliveries", ({ deliveries }) => deliveries.map(deliveryText).join("; ") || "none"),
    left("Id", ({ id }) => id),
  ]);
