import { auditQuery } from "../shared/schemas/api/audit.ts";
import { earthquakesQuery, hazardQuery } from "../shared/schemas/api/document-views.ts";
import { pageQuery } from "../shared/schemas/api/lists.ts";
import { datasetSchema, downloadQuery } from "../shared/schemas/api/uploads.ts";
import { DOCUMENT_KINDS } from "../shared/schemas/kinds.ts";
import { parse } from "../shared/schemas/parse.ts";
import { operationOn } from "../shared/schemas/routes/documents.ts";
import { listAlerts, showAlert } from "../shared/workflows/api/alerts.ts";
import { listChanges } from "../shared/workflows/api/audit.ts";
import { listTargets, startDownload } from "../shared/workflows/api/downloads.ts";
import { listKeys } from "../shared/workflows/api/keys.ts";
import { showFigure } from "../shared/workflows/api/latest.ts";
import { listDocuments, listHistory, listPrices, listQuotes } from "../shared/workflows/api/listings.ts";
import { listEarthquakes, listHazard, showDocument, showEvent } from "../shared/workflows/api/show-documents.ts";
import { listFiles, listUploads, showUpload } from "../shared/workflows/api/uploads.ts";
import { listWebhooks, showWebhook } from "../shared/workflows/api/webhooks.ts";
import { listPastCurves } from "../shared/workflows/marks/market-history.ts";
import { listDeadLetters } from "../shared/workflows/queues/dead-letters.ts";
import { datasetIn } from "./support/parameters.ts";
import { type Operation, router } from "./support/router.ts";

const documents = DOCUMENT_KINDS.flatMap((kind): [string, Operation][] => [
  [operationOn("list", kind), ({ query }) => listDocuments(kind, query(pageQuery))],
  [operationOn("get", kind), ({ id }) => showDocument({ kind, id })],
]);

export const handler = router({
  ...Object.fromEntries(documents),
  listPastCurves: ({ id, query }) => listPastCurves(id, query(pageQuery)),
  listEarthquakes: ({ id, query }) => listEarthquakes(id, query(earthquakesQuery).minMagnitude),
  getEvent: ({ id, path }) => showEvent(id, path.event),
  listHazard: ({ id, query }) => listHazard(id, query(hazardQuery)),
  listPrices: ({ query }) => listPrices(query(pageQuery)),
  listPastPrices: ({ id, query }) => listHistory({ kind: "bonds", id }, query(pageQuery)),
  listQuotes: ({ query }) => listQuotes(query(pageQuery)),
  getQuote: ({ id }) => showFigure({ kind: "treaties", id }),
  listPastQuotes: ({ id, query }) => listHistory({ kind: "treaties", id }, query(pageQuery)),
  getRisk: ({ id }) => showFigure({ kind: "portfolios", id }),
  getRuin: ({ id }) => showFigure({ kind: "insurers", id }),
  listUploads: ({ query }) => listUploads(query(pageQuery)),
  getUpload: ({ id }) => showUpload(id),
  listTargets: ({ path, query }) => listTargets(parse(datasetSchema.pick({ kind: true }), path).kind, query(pageQuery)),
  startDownload: (request) => startDownload(datasetIn(request), request.query(downloadQuery).filename),
  listFiles: (request) => listFiles(datasetIn(request)),
  listAlerts: ({ query }) => listAlerts(query(pageQuery)),
  getAlert: ({ id }) => showAlert(id),
  listWebhooks: ({ query, scope }) => listWebhooks(query(pageQuery), scope),
  getWebhook: ({ id, scope }) => showWebhook(id, scope),
  listChanges: ({ query }) => listChanges(query(auditQuery)),
  listKeys: ({ query }) => listKeys(query(pageQuery)),
  listDeadLetters: ({ query }) => listDeadLetters(query(pageQuery)),
});
