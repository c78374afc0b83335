import { STATUS_CODES } from "node:http";
import middy from "@middy/core";
import type {
  APIGatewayProxyEventV2WithLambdaAuthorizer,
  APIGatewayProxyStructuredResultV2,
  Context,
} from "aws-lambda";
import { InputError } from "../../shared/errors.ts";
import { withWarnings } from "../../shared/notices.ts";
import { SchemaError } from "../../shared/schemas/parse.ts";
import { Problem } from "../../shared/workflows/support/problem.ts";

export interface Caller {
  readonly keyId: string;
}

export type HttpEvent = APIGatewayProxyEventV2WithLambdaAuthorizer<Caller>;
export type HttpReply = APIGatewayProxyStructuredResultV2;

/** Lambda's limit on a reply is 6 MB once the body is escaped and wrapped. */
const MAX_REPLY_BYTES = 4_500_000;

export function reply(statusCode: number, type: string, body: string, headers: Record<string, string> = {}): HttpReply {
  if (Buffer.byteLength(body) > MAX_REPLY_BYTES)
    throw new Problem(413, "The answer is over 4.5 MB. Ask for less at a time.");
  return {
    statusCode,
    headers: { "content-type": type, "cache-control": "no-store", "x-content-type-options": "nosniff", ...headers },
    body,
  };
}

export const json = (value: unknown, status = 200, headers: Record<string, string> = {}): HttpReply =>
  reply(status, "application/json", JSON.stringify(withWarnings(value)), headers);

function problem(status: number, detail: string, details: object = {}): HttpReply {
  const body = JSON.stringify({ type: "about:blank", title: STATUS_CODES[status], status, detail, ...details });
  return reply(status, "application/problem+json", body, status === 401 ? { "www-authenticate": "Bearer" } : {});
}

async function problemOf(error: unknown, { routeKey, requestContext: { requestId } }: HttpEvent): Promise<HttpReply> {
  if (error instanceof Problem) return problem(error.status, error.message, error.details);
  if (error instanceof SchemaError) return problem(400, error.message, { errors: error.errors });
  if (error instanceof InputError) {
    return problem(400, error.message, { errors: error.field ? [{ field: error.field, message: error.reason }] : [] });
  }
  const { logger } = await import("../../shared/workflows/support/telemetry.ts");
  logger.error("A request failed", { error, routeKey, requestId });
  return problem(500, `The request failed, and is safe to repeat. It is logged as ${requestId}.`);
}

export function callerOf(event: HttpEvent): Caller {
  const caller = event.requestContext.authorizer?.lambda;
  if (!caller?.keyId) throw new Problem(401, "Send a key in the header Authorization: Bearer KEY.");
  return caller;
}

/** A Lambda behind the gateway, whose every error is an RFC 9457 problem document. */
export const httpHandler = (answer: (event: HttpEvent, context: Context) => Promise<HttpReply>) =>
  middy<HttpEvent, HttpReply>(answer, { timeoutEarlyInMillis: 0 }).onError(async (request) => {
    request.response = await problemOf(request.error, request.event);
  });
