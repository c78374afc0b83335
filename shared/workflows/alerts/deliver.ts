import { setTimeout as sleep } from "node:timers/promises";
import { Webhook } from "standardwebhooks";
import type { DeliveryAttempt } from "../../schemas/api/alerts.ts";
import type { DeliveryMessage } from "../../schemas/messages.ts";
import { type Alert, type Delivery, getAlert, getDelivery, updateDelivery } from "../../store/alerts.ts";
import { newChange } from "../../store/audit.ts";
import { send } from "../../store/queues.ts";
import { secretOf } from "../../store/secrets.ts";
import { getWebhook, liveWebhook, type StoredWebhook, updateWebhook, webhookVersion } from "../../store/webhooks.ts";
import { isoTime } from "../../time.ts";
import { requestOutside } from "../access/outbound.ts";
import { count } from "../support/telemetry.ts";
import { nextAttempt } from "./backoff.ts";
import { messageFor } from "./publish.ts";

const TIMEOUT_MS = 15_000;
const KEPT_ATTEMPTS = 20;
const GONE = 410;
/** The waits, about 2 s in all, in which the alert before may reach the same receiver first. */
const ORDERING_WAITS_MS = [25, 50, 100, 200, 500, 1000];

type Attempt = Omit<DeliveryAttempt, "at"> & { readonly retryAfter?: number };

async function post({ id, event }: Alert, { subscription, secret, retiring }: StoredWebhook): Promise<Attempt> {
  const body = JSON.stringify(event);
  const now = Date.now();
  const secrets = await Promise.all(
    (retiring && retiring.until > now ? [secret, retiring.secret] : [secret]).map(secretOf),
  );
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now / 1000)),
    "webhook-signature": secrets.map((key) => new Webhook(key).sign(id, new Date(now), body)).join(" "),
  };
  try {
    const reply = await requestOutside(subscription.url, { method: "POST", headers, body, timeoutMs: TIMEOUT_MS });
    return { status: reply.status, retryAfter: Number(reply.headers["retry-after"]) || 0 };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return { error: (message || String(code)).slice(0, 200) };
  }
}

function afterAttempt(delivery: Delivery, { retryAfter, ...made }: Attempt): Delivery {
  const now = Date.now();
  const tries = delivery.tries + 1;
  const attempts = [...delivery.attempts, { at: isoTime(now), ...made }].slice(-KEPT_ATTEMPTS);
  const { status = 0 } = made;
  if (status >= 200 && status < 300) return { ...delivery, status: "delivered", tries, attempts };
  const due = status === GONE ? undefined : nextAttempt(tries, delivery.roundStarted, now, retryAfter);
  return due === undefined ? { ...delivery, status: "failed", tries, attempts } : { ...delivery, due, tries, attempts };
}

/** A 410 says that the receiver wants no more. It says nothing of another address that the webhook has since been given. */
async function disable(tried: StoredWebhook): Promise<void> {
  await updateWebhook(tried.id, (item) => {
    const webhook = liveWebhook(item);
    if (webhook?.subscription.url !== tried.subscription.url || webhook.disabledAt !== undefined) return undefined;
    const by = { type: "platform", id: "deliver" } as const;
    const change = newChange({
      by,
      action: "disable",
      subject: `webhooks/${tried.id}`,
      version: webhookVersion(item) + 1,
    });
    return { ...webhook, disabledAt: change.at, change };
  });
}

async function attempt(delivery: Delivery, alert?: Alert, webhook?: StoredWebhook): Promise<Delivery> {
  if (!alert || !webhook) return { ...delivery, status: "cancelled" };
  if (webhook.disabledAt !== undefined) {
    // It fails, and so raises the alarm, since someone may still be waiting for this alert.
    const skipped = {
      at: isoTime(Date.now()),
      error: "Not sent: the webhook is disabled, as its receiver answered 410",
    };
    return {
      ...delivery,
      status: "failed",
      tries: delivery.tries + 1,
      attempts: [...delivery.attempts, skipped].slice(-KEPT_ATTEMPTS),
    };
  }
  const outcome = await post(alert, webhook);
  if (outcome.status === GONE) await disable(webhook);
  return afterAttempt(delivery, outcome);
}

const queueWhenDue = (delivery: Delivery): Promise<void> =>
  send("deliver", [messageFor(delivery)], Math.max(delivery.due - Date.now(), 0) / 1000);

/** What a message asks for, unless it is void. It may be ahead of the record, which is written after it is sent. */
function toAttempt(stored: Delivery, message: DeliveryMessage): Delivery | undefined {
  if (stored.status !== "pending") return undefined;
  // A replay may have failed to queue its message, having voided these.
  if (stored.round !== message.round) return stored.tries === 0 ? stored : undefined;
  return stored.tries > message.tries ? undefined : { ...stored, ...message };
}

/** The alerts of one change come in order if the receiver answers quickly. None waits long for another. */
async function awaitTurn({ follows, webhook, tries }: Delivery): Promise<void> {
  if (follows === undefined || tries > 0) return;
  for (const wait of ORDERING_WAITS_MS) {
    await sleep(wait);
    if ((await getDelivery(follows, webhook))?.tries !== 0) return;
  }
}

export async function deliver(message: DeliveryMessage): Promise<void> {
  const stored = await getDelivery(message.alert, message.webhook);
  const delivery = stored && toAttempt(stored, message);
  if (!delivery) return;
  if (delivery.due - Date.now() > 1000) return queueWhenDue(delivery);

  await awaitTurn(delivery);
  const [alert, webhook] = await Promise.all([getAlert(message.alert), getWebhook(message.webhook)]);
  const next = await attempt(delivery, alert, webhook);
  // The retry is queued before the failure is recorded, since the record makes this message void.
  if (next.status === "pending") await queueWhenDue(next);
  if (next.status === "failed") count("DeliveriesAbandoned");
  await updateDelivery(message.alert, message.webhook, (current) =>
    current?.round === next.round && current.status === "pending" ? next : undefined,
  );
}
