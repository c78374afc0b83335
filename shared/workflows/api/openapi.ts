import { z } from "zod";
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from "zod-openapi";
import { alertEventSchema } from "../../schemas/api/alerts.ts";
import { problemSchema } from "../../schemas/api/problem.ts";
import { routes } from "../../schemas/routes/index.ts";
import { isConditional, type Route } from "../../schemas/routes/route.ts";
import { calculators } from "../calculators/index.ts";

const asJson = (schema: z.ZodType) => ({ "application/json": { schema } });

const etagHeader = z.object({
  ETag: z.string().meta({
    description: "The `version` in quotes, and a hash with it where the answer holds more than the document",
    example: '"3"',
  }),
});

const conditionHeaders = z.object({
  "If-Match": z
    .string()
    .optional()
    .meta({ description: "The `ETag` last read of the document that the path names. Any other version gives 412" }),
  "If-None-Match": z.string().optional().meta({ description: "`*` gives 412 if it exists already" }),
});

const heldHeader = z.object({
  "If-None-Match": z.string().optional().meta({ description: "The `ETag` of this answer as JSON, when last read" }),
});

function operationOf(route: Route): ZodOpenApiOperationObject {
  const { path, operation, summary, scope, query, body, response, status = 200, method, versioned } = route;
  const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, z.string()]);
  const csv = query?.shape.format && { "text/csv": { schema: z.string() } };
  const mayBeHeld = method === "GET" && (versioned || csv);
  return {
    operationId: operation,
    summary,
    description: scope ? `Needs a key with the \`${scope}\` scope.` : "Needs no key.",
    tags: [path.split("/")[2]],
    security: scope ? [{ key: [scope] }] : [],
    requestParams: {
      path: z.object(Object.fromEntries(parameters)),
      ...(query && { query }),
      ...(isConditional(route) && { header: conditionHeaders }),
      ...(mayBeHeld && { header: heldHeader }),
    },
    requestBody: body && { required: true, content: asJson(body) },
    responses: {
      ...(response
        ? {
            [status]: {
              description: summary,
              ...(versioned && { headers: etagHeader }),
              content: { ...asJson(response), ...csv },
            },
          }
        : { 204: { description: "Done" } }),
      ...(mayBeHeld && { 304: { description: "The answer has not changed" } }),
      default: { description: "A problem", content: { "application/problem+json": { schema: problemSchema } } },
    },
  };
}

/** The gateway has one route for all calculators; the reference shows each with its own request and answer. */
function perCalculator(route: Route): Promise<Route[]> {
  const each = [...calculators].map(async ([name, load]) => {
    const { summary, request: body, response } = await load();
    const operation = `calculate-${name}`.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    return { ...route, path: route.path.replace("{name}", name), operation, summary, body, response };
  });
  return Promise.all(each);
}

const signatureHeaders = z.object({
  "webhook-id": z.string().meta({ description: "The same on every delivery of one alert" }),
  "webhook-timestamp": z.string().meta({ description: "Seconds since 1970, of this attempt" }),
  "webhook-signature": z.string().meta({ description: "By the Standard Webhooks specification" }),
});

function webhooks(): ZodOpenApiPathsObject {
  const entries = alertEventSchema.options.flatMap((schema) =>
    schema.shape.type.options.map((type) => {
      const post = {
        summary: `The alert ${type}`,
        requestParams: { header: signatureHeaders },
        requestBody: { required: true, content: asJson(z.strictObject({ ...schema.shape, type: z.literal(type) })) },
        responses: {
          "2XX": { description: "Received. 410 disables the webhook; any other answer is tried again for a day" },
        },
      };
      return [type, { post }];
    }),
  );
  return Object.fromEntries(entries);
}

export async function openApiDocument() {
  const documented = routes.filter(({ operation }) => operation);
  const expanded = await Promise.all(
    documented.map((route) => (route.operation === "calculate" ? perCalculator(route) : [route])),
  );
  const paths: ZodOpenApiPathsObject = {};
  for (const route of expanded.flat())
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  return createDocument({
    openapi: "3.1.0",
    info: {
      title: "catdesk",
      version: "1",
      description:
        "Probabilities, rates and shares are fractions. A bond's `price` is per 100 of face, and `value` is money. Times are ISO 8601.",
    },
    components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
    paths,
    webhooks: webhooks(),
  });
}
