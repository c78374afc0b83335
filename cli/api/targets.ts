import { InputError } from "../../shared/errors.ts";
import { listed } from "../../shared/formats/reading.ts";
import type { DatasetKind } from "../../shared/schemas/kinds.ts";
import { dependenciesOf } from "../../shared/workflows/documents/dependencies.ts";
import type { Api } from "./client.ts";

/** Refuses a file without a target, naming those in use. To guess one could move the wrong prices. */
export async function askForTarget(api: Api, kind: DatasetKind): Promise<never> {
  if (kind === "marks") throw new InputError("Name the broker whose sheet this is with --target.");
  const readers = kind === "catalogs" ? "zones" : "indexes";
  const targets = (await api.list<{ id: string }>(readers))
    .flatMap((document) => dependenciesOf({ kind: readers, id: document.id, content: document as never }))
    .filter((input) => input.kind === kind)
    .map(({ id }) => id);
  const choice = targets.length > 0 ? `Those in use: ${listed(new Set(targets), 20)}.` : "No document uses any yet.";
  throw new InputError(`Say where these ${kind} belong with --target. ${choice}`);
}
