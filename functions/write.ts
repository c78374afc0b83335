import { keyRequestSchema } from "../shared/schemas/api/admin.ts";
import { replaySchema } from "../shared/schemas/api/alerts.ts";
import { sinceQuery } from "../shared/schemas/api/document-views.ts";
import { confirmedImportSchema } from "../shared/schemas/api/imports.ts";
import { uploadRequestSchema } from "../shared/schemas/api/uploads.ts";
import { documentSchemas } from "../shared/schemas/documents/index.ts";
import { DOCUMENT_KINDS } from "../shared/schemas/kinds.ts";
import { operationOn } from "../shared/schemas/routes/documents.ts";
import { instantOf } from "../shared/time.ts";
import { replayAlert } from "../shared/workflows/api/alerts.ts";
import { deleteDocument, putDocument } from "../shared/workflows/api/edit-documents.ts";
import { importHoldings } from "../shared/workflows/api/imports.ts";
import { createKey, revokeKey } from "../shared/workflows/api/keys.ts";
import { removeFile, startUpload } from "../shared/workflows/api/uploads.ts";
import { discardDeadLetter, redriveDeadLetter } from "../shared/workflows/queues/dead-letters.ts";
import { datasetIn } from "./support/parameters.ts";
import { type Operation, router } from "./support/router.ts";

const documents = DOCUMENT_KINDS.flatMap((kind): [string, Operation][] => [
  [
    operationOn("put", kind),
    ({ id, body, query, editor }) => {
      const { since } = query(sinceQuery);
      return putDocument(
        { kind, id },
        body(documentSchemas[kind]),
        editor,
        since === undefined ? since : instantOf(since),
      );
    },
  ],
  [operationOn("delete", kind), ({ id, editor }) => deleteDocument({ kind, id }, editor)],
]);

export const handler = router({
  ...Object.fromEntries(documents),
  importHoldings: ({ id, body, editor }) => importHoldings(id, body(confirmedImportSchema), editor),
  startUpload: ({ body, editor }) => startUpload(body(uploadRequestSchema), editor.by),
  deleteFile: (request) => removeFile(datasetIn(request), request.path.filename, request.editor.by),
  replayAlert: ({ id, body, editor }) => replayAlert(id, body(replaySchema).webhook, editor.by),
  createKey: ({ body, editor }) => createKey(body(keyRequestSchema), editor.by),
  revokeKey: ({ id, editor }) => revokeKey(id, editor.by),
  redriveDeadLetter: ({ id, editor }) => redriveDeadLetter(id, editor.by),
  discardDeadLetter: ({ id, editor }) => discardDeadLetter(id, editor.by),
});
