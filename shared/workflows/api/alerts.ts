import { InputError } from "../../errors.ts";
import type { AlertView } from "../../schemas/api/alerts.ts";
import type { Actor } from "../../schemas/api/audit.ts";
import { type Alert, deliveriesBetween, getAlert, pageOfAlerts, updateDelivery } from "../../store/alerts.ts";
import { appendChange, newChange } from "../../store/audit.ts";
import type { PageRequest } from "../../store/pages.ts";
import { getWebhook } from "../../store/webhooks.ts";
import { isoTime } from "../../time.ts";
import { newRound, queueDeliveries } from "../alerts/publish.ts";
import { found, Problem } from "../support/problem.ts";

/** `alerts` are newest first. */
async function viewsOf(alerts: readonly Alert[]): Promise<AlertView[]> {
  if (alerts.length === 0) return [];
  const deliveries = await deliveriesBetween(alerts[alerts.length - 1].id, alerts[0].id);
  return alerts.map(({ id, event }) => ({
    id,
    ...event,
    deliveries: deliveries
      .filter(({ alert }) => alert === id)
      .map(({ webhook, status, due, attempts }) => ({
        webhook,
        status,
        nextAttempt: status === "pending" ? isoTime(due) : undefined,
        attempts: [...attempts],
      })),
  }));
}

export async function listAlerts(request: PageRequest) {
  const { items, next } = await pageOfAlerts(request);
  return { items: await viewsOf(items), next };
}

export async function showAlert(id: string): Promise<AlertView> {
  const [view] = await viewsOf([found(await getAlert(id), `alert "${id}"`)]);
  return view;
}

/** Sends an alert again under the same id, with a new day of retries. */
export async function replayAlert(id: string, webhook: string | undefined, by: Actor): Promise<AlertView> {
  const { recipients } = found(await getAlert(id), `alert "${id}"`);
  const ids = webhook === undefined ? recipients : [webhook];
  const webhooks = await Promise.all(ids.map(getWebhook));
  if (webhook === undefined ? ids.length === 0 : !webhooks[0]) {
    throw new InputError("must name a webhook to send this alert to; GET /v1/webhooks lists them", "webhook");
  }
  const enabled = ids.filter((_, at) => webhooks[at]?.disabledAt === undefined);
  if (enabled.length === 0) {
    throw new Problem(
      409,
      `The webhook "${ids[0]}" is disabled, as its receiver answered 410. PUT it again to enable it.`,
    );
  }
  await appendChange(newChange({ by, action: "replay", subject: `alerts/${id}` }));
  const restart = (to: string) => updateDelivery(id, to, (before) => newRound(id, to, before));
  await queueDeliveries(await Promise.all(enabled.map(restart)));
  return showAlert(id);
}
