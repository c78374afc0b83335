import { SCOPES, type Scope } from "../../schemas/routes/route.ts";
import { sha256 } from "../../store/hash.ts";
import { getKey, type StoredKey } from "../../store/keys.ts";
import { Problem } from "../support/problem.ts";

export function fingerprint(key: string): { id: string; hash: string } {
  const hash = sha256(key);
  return { id: hash.slice(0, 16), hash };
}

/** The id of the live key in an Authorization header, if it holds one. */
export async function identify(authorization: string | undefined): Promise<string | undefined> {
  const key = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
  if (!key) return undefined;
  const { id, hash } = fingerprint(key);
  const stored = await getKey(id);
  return stored?.hash === hash && stored.revokedAt === undefined ? id : undefined;
}

export function checkAccess(key: StoredKey | undefined, needed: Scope): StoredKey {
  if (!key || key.revokedAt !== undefined)
    throw new Problem(401, "This key is revoked. Ask an administrator for another.");
  if (SCOPES.indexOf(key.scope) < SCOPES.indexOf(needed)) {
    throw new Problem(403, `This needs a key with the ${needed} scope; yours has ${key.scope}.`);
  }
  return key;
}

/** The gateway caches the authorizer's word on who is calling, so each request reads the key's rights afresh. */
export async function authorize(keyId: string, needed: Scope): Promise<StoredKey> {
  return checkAccess(await getKey(keyId), needed);
}
