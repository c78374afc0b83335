import { deadLetterSchema, keyRequestSchema, keySchema, newKeySchema } from "../api/admin.ts";
import {
  alertSchema,
  replaySchema,
  subscriptionSchema,
  webhookSchema,
  webhookWithSecretSchema,
} from "../api/alerts.ts";
import { auditQuery, changeSchema } from "../api/audit.ts";
import { listOf, pageQuery } from "../api/lists.ts";
import {
  datasetFileSchema,
  downloadQuery,
  downloadSchema,
  targetSchema,
  uploadRequestSchema,
  uploadSchema,
  uploadTicketSchema,
} from "../api/uploads.ts";
import { paged, reading, writing } from "./build.ts";
import type { Route } from "./route.ts";

export const uploadRoutes: readonly Route[] = [
  writing("POST", "/v1/uploads", "startUpload", "Get an address to PUT a file to", {
    body: uploadRequestSchema,
    response: uploadTicketSchema,
    status: 201,
  }),
  reading("GET", "/v1/uploads", "listUploads", "List uploads, newest first", paged(uploadSchema)),
  reading("GET", "/v1/uploads/{id}", "getUpload", "Show how an upload stands", { response: uploadSchema }),
  reading("GET", "/v1/files/{kind}", "listTargets", "List the targets that have files of a kind", paged(targetSchema)),
  reading("GET", "/v1/files/{kind}/{target}", "listFiles", "List a target's accepted files", {
    query: pageQuery.pick({ format: true }),
    response: listOf(datasetFileSchema),
  }),
  writing("DELETE", "/v1/files/{kind}/{target}/{filename}", "deleteFile", "Withdraw a file, and reprice without it"),
];

const changesWebhook = { function: "webhooks", versioned: true } as const;

export const alertRoutes: readonly Route[] = [
  reading("GET", "/v1/alerts", "listAlerts", "List alerts with their deliveries, newest first", paged(alertSchema)),
  reading("GET", "/v1/alerts/{id}", "getAlert", "Show an alert", { response: alertSchema }),
  writing("POST", "/v1/alerts/{id}/replay", "replayAlert", "Send an alert again, under the same id", {
    body: replaySchema,
    response: alertSchema,
    status: 202,
  }),
  reading("GET", "/v1/webhooks", "listWebhooks", "List webhooks", paged(webhookSchema)),
  reading("GET", "/v1/webhooks/{id}", "getWebhook", "Show a webhook", {
    response: webhookSchema,
    versioned: true,
    varies: (_, scope) => scope === "read",
  }),
  writing("PUT", "/v1/webhooks/{id}", "putWebhook", "Subscribe to alerts", {
    ...changesWebhook,
    body: subscriptionSchema,
    response: webhookWithSecretSchema,
  }),
  writing("POST", "/v1/webhooks/{id}/rotate", "rotateSecret", "Make a new secret; the old one signs too for a day", {
    ...changesWebhook,
    response: webhookWithSecretSchema,
  }),
  writing(
    "DELETE",
    "/v1/webhooks/{id}",
    "deleteWebhook",
    "Delete a webhook, and cancel its deliveries",
    changesWebhook,
  ),
];

const admin = { scope: "admin" } as const;

export const adminRoutes: readonly Route[] = [
  reading("GET", "/v1/audit", "listChanges", "List who changed what, newest first", {
    ...admin,
    query: auditQuery,
    response: listOf(changeSchema),
  }),
  reading("GET", "/v1/downloads/{kind}/{target}", "startDownload", "Get an address to GET an accepted file from", {
    ...admin,
    query: downloadQuery,
    response: downloadSchema,
  }),
  reading("GET", "/v1/keys", "listKeys", "List API keys", { ...admin, ...paged(keySchema) }),
  writing("POST", "/v1/keys", "createKey", "Make an API key", {
    ...admin,
    body: keyRequestSchema,
    response: newKeySchema,
    status: 201,
  }),
  writing("DELETE", "/v1/keys/{id}", "revokeKey", "Revoke an API key, with effect at once", admin),
  reading("GET", "/v1/dead-letters", "listDeadLetters", "List the messages that failed too often", {
    ...admin,
    ...paged(deadLetterSchema),
  }),
  writing("POST", "/v1/dead-letters/{id}/redrive", "redriveDeadLetter", "Put a dead letter back on its queue", admin),
  writing("DELETE", "/v1/dead-letters/{id}", "discardDeadLetter", "Discard a dead letter", admin),
];
