import { authorize } from "../shared/workflows/access/authorize.ts";
import { showFigure } from "../shared/workflows/api/latest.ts";
import { callerOf, httpHandler, json } from "./support/http.ts";

/** The hot path. It loads the models, S3's client and zod only for a request that has a query. */
export const handler = httpHandler(async (event, context) => {
  const { keyId } = callerOf(event);
  const id = (event.pathParameters?.id ?? "").slice(0, 200);
  if (!event.queryStringParameters) return json(await showFigure({ kind: "bonds", id }, keyId));
  await authorize(keyId, "read");
  const { priceAsOf } = await import("../shared/workflows/on-request/price-as-of.ts");
  const { withinTime } = await import("../shared/workflows/support/deadline.ts");
  const query = event.queryStringParameters;
  return json(await withinTime(context.getRemainingTimeInMillis(), () => priceAsOf(id, query)));
});
