import { confirmedImportSchema, importPlanSchema, importRequestSchema } from "../api/imports.ts";
import { computing, writing } from "./build.ts";
import type { Route } from "./route.ts";

export const importRoutes: readonly Route[] = [
  computing(
    "POST",
    "/v1/portfolios/{id}/import-plan",
    "planImport",
    "Say what a sheet of holdings would store, and assume",
    {
      body: importRequestSchema,
      response: importPlanSchema,
    },
  ),
  writing(
    "POST",
    "/v1/portfolios/{id}/import",
    "importHoldings",
    "Store a sheet of holdings as bonds and this portfolio",
    {
      body: confirmedImportSchema,
      response: importPlanSchema,
      conditional: true,
    },
  ),
];
