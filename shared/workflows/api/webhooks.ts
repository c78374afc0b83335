import { randomBytes } from "node:crypto";
import { InputError } from "../../errors.ts";
import type { Subscription } from "../../schemas/api/alerts.ts";
import type { Scope } from "../../schemas/routes/route.ts";
import { type Change, newChange } from "../../store/audit.ts";
import type { PageRequest } from "../../store/pages.ts";
import { keepSecret, removeSecret, secretOf } from "../../store/secrets.ts";
import {
  getWebhook,
  liveWebhook,
  pageOfWebhooks,
  type StoredWebhook,
  secretsOf,
  updateWebhook,
  type WebhookItem,
  webhookVersion,
} from "../../store/webhooks.ts";
import { DAY, isoTime } from "../../time.ts";
import { checkUrl } from "../access/outbound.ts";
import { fieldChanges } from "../documents/field-changes.ts";
import { found } from "../support/problem.ts";
import { checkPrecondition, type Editor } from "./preconditions.ts";

const HIDDEN = "/…";

const newSecret = () => keepSecret(`whsec_${randomBytes(32).toString("base64")}`);
const named = (id: string): string => `webhook "${id}"`;

/** Many receivers, chat services among them, take a token in the path or the query as their only proof. */
function withoutSecretParts(address: string): string {
  const { origin, href } = new URL(address);
  return href === `${origin}/` ? address : origin + HIDDEN;
}

function viewOf(webhook: StoredWebhook, scope: Scope) {
  const { id, subscription, disabledAt } = webhook;
  return {
    id,
    ...subscription,
    url: scope === "read" ? withoutSecretParts(subscription.url) : subscription.url,
    version: webhookVersion(webhook),
    disabledAt: disabledAt === undefined ? undefined : isoTime(disabledAt),
  };
}

async function withSecret(id: string, item: WebhookItem | undefined) {
  const webhook = found(liveWebhook(item), named(id));
  return { ...viewOf(webhook, "write"), secret: await secretOf(webhook.secret) };
}

/** The trail is for good, so it holds no secret part of an address. */
function changesTo(before: StoredWebhook | undefined, after: Subscription): Change["fields"] {
  const [was, is] = [before?.subscription.url, after.url].map((url) => url && JSON.stringify(withoutSecretParts(url)));
  const url = before?.subscription.url === after.url ? [] : [{ field: "url", from: was, to: is }];
  const disabled = before?.disabledAt === undefined ? [] : [{ field: "disabled", from: "true", to: "false" }];
  return [...url, ...disabled, ...fieldChanges({ ...before?.subscription, url: "" }, { ...after, url: "" })].slice(
    0,
    10,
  );
}

type Deed = Pick<Change, "action" | "fields"> & { readonly webhook: StoredWebhook | null };

/** Applies `decide` to a webhook, on the editor's condition, and then drops the secrets that it no longer uses. */
async function change(id: string, editor: Editor, decide: (before?: StoredWebhook) => Promise<Deed | undefined>) {
  let before: StoredWebhook | undefined;
  const after = await updateWebhook(id, async (item) => {
    before = liveWebhook(item);
    const version = webhookVersion(item);
    const deed = await decide(before);
    checkPrecondition(editor, { exists: before !== undefined, version, change: item?.change }, named(id), !deed);
    if (!deed) return undefined;
    const { webhook, ...what } = deed;
    return {
      ...webhook,
      id,
      change: newChange({ by: editor.by, subject: `webhooks/${id}`, version: version + 1, ...what }),
    };
  });
  const used = secretsOf(liveWebhook(after));
  await Promise.all(
    secretsOf(before)
      .filter((secret) => !used.includes(secret))
      .map(removeSecret),
  );
  return after;
}

/** An edit keeps the secret, and enables a webhook that its receiver had disabled. */
export async function putWebhook(id: string, subscription: Subscription, editor: Editor) {
  if (checkUrl(subscription.url).pathname === encodeURI(HIDDEN)) {
    throw new InputError("is cut short, as a read key sees it; give the whole address", "url");
  }
  const stored = await change(id, editor, async (before) => {
    const fields = changesTo(before, subscription);
    if (!before) return { action: "create", fields, webhook: { id, subscription, secret: await newSecret() } };
    return fields?.length
      ? { action: "edit", fields, webhook: { ...before, subscription, disabledAt: undefined } }
      : undefined;
  });
  return withSecret(id, stored);
}

/** For a day, deliveries are signed with both the new secret and the old. */
export async function rotateSecret(id: string, editor: Editor) {
  const stored = await change(id, editor, async (before) => {
    const webhook = found(before, named(id));
    const retiring = { secret: webhook.secret, until: Date.now() + DAY };
    return { action: "rotate", webhook: { ...webhook, secret: await newSecret(), retiring } };
  });
  return withSecret(id, stored);
}

export async function deleteWebhook(id: string, editor: Editor): Promise<void> {
  await change(id, editor, async (before) => found(before, named(id)) && { action: "delete", webhook: null });
}

export const showWebhook = async (id: string, scope: Scope) => viewOf(found(await getWebhook(id), named(id)), scope);

export async function listWebhooks(request: PageRequest, scope: Scope) {
  const { items, next } = await pageOfWebhooks(request);
  return { items: items.map((webhook) => viewOf(webhook, scope)), next };
}
