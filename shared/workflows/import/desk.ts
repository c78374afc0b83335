import type { PlannedDocument } from "../../schemas/api/imports.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { fieldChanges } from "../documents/field-changes.ts";

export type ImportedKind = PlannedDocument["kind"];

export interface Stored<Kind extends ImportedKind> {
  readonly version: number;
  readonly content: Documents[Kind];
}

/** The stored documents that an import may read or change, by kind and id. */
export type Desk = { readonly [Kind in ImportedKind]: ReadonlyMap<string, Stored<Kind>> };

/** A document as an import leaves it. `version` is that of the one it replaces. */
export interface PlannedWrite extends PlannedDocument {
  readonly content: Documents[ImportedKind];
  readonly version: number | undefined;
}

/** `shown` is the form in which the two are compared. */
export function stepTo<Kind extends ImportedKind>(
  desk: Desk,
  kind: Kind,
  id: string,
  content: Documents[Kind],
  shown: (document: Documents[Kind]) => object = (document) => document,
): PlannedWrite {
  const stored = (desk[kind] as ReadonlyMap<string, Stored<Kind>>).get(id);
  const changes = stored ? fieldChanges(shown(stored.content), shown(content), Infinity) : [];
  const action = stored ? (changes.length > 0 ? "change" : "keep") : "create";
  return { kind, id, action, changes, content, version: stored?.version };
}
