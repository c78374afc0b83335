import {
  earthquakeSchema,
  earthquakesQuery,
  hazardQuery,
  pastCurveSchema,
  sinceQuery,
  siteCurveSchema,
  viewsOf,
} from "../api/document-views.ts";
import { exceedanceSchema } from "../api/exceedance.ts";
import { indexQuestions } from "../api/index-questions.ts";
import { listOf } from "../api/lists.ts";
import { documentSchemas } from "../documents/index.ts";
import { DOCUMENT_KINDS, type DocumentKind, SINGULAR } from "../kinds.ts";
import { eventViewSchema } from "../reporting/events.ts";
import { computing, paged, reading, writing } from "./build.ts";
import type { Route } from "./route.ts";

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** `listBonds`, `getBond`, `putBond`, `deleteBond`. */
export const operationOn = (verb: "list" | "get" | "put" | "delete", kind: DocumentKind): string =>
  verb + (verb === "list" ? kind : SINGULAR[kind]).split(/[ -]/).map(capital).join("");

/** Of one version, only a view without figures whose state is the usual one is always the same. */
const varies: Route["varies"] = ({ state = "ready", stale, notices }) => Boolean(state !== "ready" || stale || notices);

function routesOf(kind: DocumentKind): Route[] {
  const { stored, listed, shown } = viewsOf(kind);
  const versioned = true;
  const one = `/v1/${kind}/{id}`;
  const named =
    kind === "exchange-rates"
      ? "the exchange rates into a currency"
      : `${kind.startsWith("i") ? "an" : "a"} ${SINGULAR[kind]}`;
  const put = kind === "curves" ? "Store the discount curve of the currency `id`" : `Create or replace ${named}`;
  const query = kind === "curves" || kind === "bonds" ? sinceQuery : undefined;
  return [
    reading("GET", `/v1/${kind}`, operationOn("list", kind), `List ${kind}`, paged(listed)),
    reading("GET", one, operationOn("get", kind), `Show ${named}`, { response: shown, versioned, varies }),
    writing("PUT", one, operationOn("put", kind), put, {
      query,
      body: documentSchemas[kind],
      response: stored,
      versioned,
    }),
    writing("DELETE", one, operationOn("delete", kind), `Delete ${named} that nothing depends on`, { versioned }),
  ];
}

export const documentRoutes: readonly Route[] = [
  ...DOCUMENT_KINDS.flatMap(routesOf),
  reading(
    "GET",
    "/v1/curves/{id}/past",
    "listPastCurves",
    "List the curves that this one replaced, the earliest first",
    paged(pastCurveSchema),
  ),
  reading("GET", "/v1/zones/{id}/earthquakes", "listEarthquakes", "List the larger earthquakes in and around a zone", {
    query: earthquakesQuery,
    response: listOf(earthquakeSchema),
  }),
  reading("GET", "/v1/indexes/{id}/events/{event}", "getEvent", "Show an event's reports, fit and forecast", {
    response: eventViewSchema,
  }),
  reading("GET", "/v1/indexes/{id}/hazard", "listHazard", "List each site's hazard curve", {
    query: hazardQuery,
    response: listOf(siteCurveSchema),
  }),
  computing("GET", "/v1/indexes/{id}/exceedance", "getExceedance", "An index's AAL, OEP and AEP, by peril and region", {
    response: exceedanceSchema,
  }),
  computing(
    "POST",
    "/v1/indexes/{id}/aggregate",
    "indexAggregate",
    "The distribution of an index's losses to come",
    indexQuestions.aggregate,
  ),
  computing(
    "POST",
    "/v1/indexes/{id}/premium",
    "indexPremium",
    "Premiums for an index's losses to come",
    indexQuestions.premium,
  ),
  computing(
    "POST",
    "/v1/indexes/{id}/renewal-premium",
    "indexRenewalPremium",
    "Earthquake premiums of each class of an index",
    indexQuestions.renewalPremium,
  ),
];
