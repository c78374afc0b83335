import { hash } from "node:crypto";
import { z } from "zod";
import { InputError } from "../../shared/errors.ts";
import { csvOf } from "../../shared/formats/csv-out.ts";
import { parseJson } from "../../shared/formats/request-json.ts";
import { withWarnings } from "../../shared/notices.ts";
import type { listOf } from "../../shared/schemas/api/lists.ts";
import { csvLayout } from "../../shared/schemas/csv-columns.ts";
import { parse } from "../../shared/schemas/parse.ts";
import { routes } from "../../shared/schemas/routes/index.ts";
import { isConditional, type Route, routeKey, type Scope } from "../../shared/schemas/routes/route.ts";
import { id } from "../../shared/schemas/values.ts";
import { authorize } from "../../shared/workflows/access/authorize.ts";
import { type Editor, etagOf, isHeld, preconditionIn } from "../../shared/workflows/api/preconditions.ts";
import { callerOf, type HttpEvent, type HttpReply, httpHandler, json, reply } from "./http.ts";

export interface ApiRequest {
  readonly editor: Editor;
  /** That of the caller's key. */
  readonly scope: Scope;
  /** The path's `{id}`, checked. */
  readonly id: string;
  readonly path: Readonly<Record<string, string | undefined>>;
  query<Schema extends z.ZodType>(schema: Schema): z.output<Schema>;
  body<Schema extends z.ZodType>(schema: Schema): z.output<Schema>;
}

export type Operation = (request: ApiRequest) => Promise<unknown>;

type Around = (millisecondsLeft: number, work: () => Promise<unknown>) => Promise<unknown>;

const routesByKey = new Map(routes.map((route) => [routeKey(route), route]));
const pathSchema = z.object({ id: id.default("") });
const noQuery = z.strictObject({});

function bodyOf({ body, isBase64Encoded }: HttpEvent): unknown {
  return body ? parseJson(isBase64Encoded ? Buffer.from(body, "base64") : Buffer.from(body), "The body") : {};
}

function csvReply({ response }: Route, answer: unknown, columns: string | undefined): HttpReply {
  const { items, next } = answer as { items: object[]; next: string | null };
  const item = (response as ReturnType<typeof listOf>).shape.items.element;
  const csv = csvOf(withWarnings(items), csvLayout(item, columns));
  return reply(200, "text/csv; charset=utf-8", csv, next === null ? {} : { "x-next-cursor": next });
}

const hashOf = ({ body = "" }: HttpReply): string => hash("sha256", body, "base64url");

/** Tags an answer, which a GET does not send again to a caller who has it already. */
function tagged(whole: HttpReply, etag: string, { method }: Route, { headers }: HttpEvent): HttpReply {
  if (method === "GET" && isHeld(etag, headers["if-none-match"]))
    return { statusCode: 304, headers: { etag, "cache-control": "no-store" } };
  return { ...whole, headers: { ...whole.headers, etag } };
}

function replyOf(route: Route, event: HttpEvent, scope: Scope, answer: unknown): HttpReply {
  if (!route.response) return { statusCode: 204 };
  if (route.versioned) {
    const document = json(answer, route.status);
    const view = answer as { version: number; state?: string };
    return tagged(
      document,
      etagOf(view.version, route.varies?.(view, scope) ? hashOf(document) : undefined),
      route,
      event,
    );
  }
  if (!route.query?.shape.format) return json(answer, route.status);
  const { format = event.headers.accept?.startsWith("text/csv") ? "csv" : "json", columns } =
    event.queryStringParameters ?? {};
  if (format === "csv") return csvReply(route, answer, columns);
  if (columns !== undefined) throw new InputError("is for CSV; add format=csv, or leave it out", "columns");
  const page = json(answer, route.status);
  return tagged(page, `"${hashOf(page)}"`, route, event);
}

/** A Lambda that answers routes of the route table, given a function for each by its operation's name, and `around` them all. */
export const router = (operations: Readonly<Record<string, Operation>>, around: Around = (_, work) => work()) =>
  httpHandler(async (event, context) => {
    const route = routesByKey.get(event.routeKey);
    const operation = operations[route?.operation ?? ""];
    if (!route?.scope || !operation) throw new Error(`This function does not answer ${event.routeKey}`);
    const key = await authorize(callerOf(event).keyId, route.scope);
    const by = { type: "key", id: key.id, name: key.name, address: event.requestContext.http.sourceIp } as const;
    const precondition = isConditional(route) ? preconditionIn(event.headers) : {};
    const { pathParameters: path = {}, queryStringParameters: query = {} } = event;
    parse(route.query ?? noQuery, query);
    const request: ApiRequest = {
      editor: { by, precondition },
      scope: key.scope,
      ...parse(pathSchema, path),
      path,
      query: (schema) => parse(schema, query),
      body: (schema) => parse(schema, bodyOf(event)),
    };
    return replyOf(route, event, key.scope, await around(context.getRemainingTimeInMillis(), () => operation(request)));
  });
