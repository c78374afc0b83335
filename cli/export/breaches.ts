// A restore stores webhooks last, so that no old breach is alerted again. That also keeps a new breach from them.

import { type Notice, warning } from "../../shared/notices.ts";
import { groupBy } from "../../shared/numerics/group.ts";
import { type AlertView, subscriptionSchema } from "../../shared/schemas/api/alerts.ts";
import { pathOf } from "../../shared/schemas/kinds.ts";
import { isEarlyWarning, subscribes } from "../../shared/workflows/alerts/subscriptions.ts";
import { type Api, pathTo } from "../api/client.ts";
import { percent } from "../output/format.ts";
import type { Export, ExportedDocument } from "./load.ts";

function subjectOf({ data }: AlertView) {
  if ("bond" in data) return { kind: "bonds", id: data.bond } as const;
  return "treaty" in data
    ? ({ kind: "treaties", id: data.treaty } as const)
    : ({ kind: "insurers", id: data.insurer } as const);
}

/** Where an alert leaves its subject, in words that differ only if the difference would be alerted. */
function standingAfter(alert: AlertView | undefined): string {
  if (!alert || !("status" in alert.data)) return alert?.type === "insurer.limit-passed" ? "over its limit" : "clear";
  const { data } = alert;
  const lost = "bond" in data && data.earthquakes?.length ? ` with ${percent(data.principalLost)} lost` : "";
  return `${data.status}${lost}${"bond" in data && data.extendedTo ? " and extended" : ""}`;
}

/** By the path of their subject, and newest first as they are listed. */
const breachesIn = (alerts: readonly AlertView[]) =>
  groupBy(
    alerts.filter((alert) => !isEarlyWarning(alert)),
    (alert) => pathOf(subjectOf(alert)),
  );

/** Sends an alert to each webhook that subscribes to it and has not had it. */
async function sendLate(api: Api, alert: AlertView, webhooks: readonly ExportedDocument[]): Promise<void> {
  for (const { id, content } of webhooks) {
    const isDue = subscribes(subscriptionSchema.parse(content), subjectOf(alert), alert);
    if (isDue && !alert.deliveries.some(({ webhook }) => webhook === id))
      await api.send("POST", pathTo("alerts", alert.id, "replay"), { webhook: id });
  }
}

/** Warns of each document that does not stand as the export's last alert left it, and sends its alerts since. */
export async function alertNewBreaches(api: Api, book: Export): Promise<Notice[]> {
  const webhooks = book.documents.filter(({ kind }) => kind === "webhooks");
  const [before, after] = [breachesIn(book.alerts ?? []), breachesIn(await api.list<AlertView>("alerts"))];
  const notices: Notice[] = [];
  for (const path of book.documents.map(({ kind, id }) => `${kind}/${id}`)) {
    const alerts = after.get(path) ?? [];
    const [was, is] = [standingAfter(before.get(path)?.[0]), standingAfter(alerts[0])];
    if (was === is) continue;
    const known = alerts.findIndex((alert) => standingAfter(alert) === was);
    const news = book.alerts ? alerts.slice(0, known < 0 ? undefined : known) : [];
    for (const alert of news.toReversed()) await sendLate(api, alert, webhooks);
    const then = book.alerts ? `was ${was} by the export's alerts` : "has no record of alerts in the export";
    const told = news.length > 0 ? "Any webhook that subscribes is alerted" : "No webhook is alerted of that";
    notices.push(warning("changed-since-export", `${path} ${then}, and is now ${is}. ${told}.`));
  }
  return notices;
}
