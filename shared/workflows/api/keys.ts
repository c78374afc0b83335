import { randomBytes } from "node:crypto";
import type { Actor } from "../../schemas/api/audit.ts";
import type { Scope } from "../../schemas/routes/route.ts";
import { newChange } from "../../store/audit.ts";
import { isLocal } from "../../store/environment.ts";
import { pageOfKeys, type StoredKey, updateKey } from "../../store/keys.ts";
import type { PageRequest } from "../../store/pages.ts";
import { isoTime } from "../../time.ts";
import { fingerprint } from "../access/authorize.ts";
import { checkStrength } from "../access/key-strength.ts";
import { fieldChanges } from "../documents/field-changes.ts";
import { found, Problem } from "../support/problem.ts";

const viewOf = ({ id, name, scope, createdAt, revokedAt }: StoredKey) => ({
  id,
  name,
  scope,
  createdAt: isoTime(createdAt),
  revokedAt: revokedAt === undefined ? undefined : isoTime(revokedAt),
});

/** Stores the hash of `key`, which is 256 random bits unless given. To give a live key again changes nothing. */
export async function createKey(
  { name, scope }: { name: string; scope: Scope },
  by: Actor,
  key = `catdesk_${randomBytes(32).toString("base64url")}`,
) {
  const { id, hash } = fingerprint(key);
  const stored = await updateKey(id, (before) => {
    if (before?.scope === scope && before.name === name && before.revokedAt === undefined) return undefined;
    const change = newChange({
      by,
      action: "create",
      subject: `keys/${id}`,
      fields: fieldChanges({}, { name, scope }),
    });
    return { id, hash, name, scope, createdAt: change.at, change };
  });
  return { ...viewOf(found(stored, `key "${id}"`)), key };
}

/** The local platform listens on loopback alone, so its key may be as plain as its user likes. */
export async function createFirstKey({ name, key }: { name: string; key?: string }) {
  if (key !== undefined && !isLocal()) checkStrength(key);
  return createKey({ name, scope: "admin" }, { type: "platform", id: "first-key" }, key);
}

export async function listKeys(request: PageRequest) {
  const { items, next } = await pageOfKeys(request);
  return { items: items.map(viewOf), next };
}

export async function revokeKey(id: string, by: Actor): Promise<void> {
  if (id === by.id) throw new Problem(409, "A key cannot revoke itself. Make another admin key and use that.");
  await updateKey(id, (stored) => {
    const key = found(stored, `key "${id}"`);
    const change = newChange({ by, action: "revoke", subject: `keys/${id}` });
    return key.revokedAt === undefined ? { ...key, revokedAt: change.at, change } : undefined;
  });
}
