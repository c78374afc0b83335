import type { Holding } from "../../formats/holdings/read.ts";
import { areApart, type Identity, keysOf, sharesCode } from "../../market/identity.ts";
import { slugOf } from "../../names.ts";

interface Known extends Identity {
  readonly id: string;
}

/**
 * A function that gives each row the id of its bond: a stored one with its id, else its CUSIP or ISIN, else its name, or
 * else a new id. Rows of one bond get one id.
 */
export function bondMatcher(stored: readonly Known[]) {
  const known = stored.map((bond) => ({ ...bond, keys: keysOf(bond) }));
  const taken = new Set(stored.map(({ id }) => id.toLowerCase()));

  function freshId({ name = "", cusip, isin }: Identity): string {
    const stem = slugOf(name) || slugOf(cusip ?? isin ?? "") || "bond";
    let id = stem;
    for (let n = 2; taken.has(id); n++) id = `${stem}-${n}`;
    return id;
  }

  return ({ identity, row }: Holding): string => {
    const keys = keysOf({ ...identity, id: identity.name });
    const namesakes = known.filter((bond) => keys.some((key) => bond.keys.includes(key)) && !areApart(bond, identity));
    const byCode = namesakes.filter((bond) => sharesCode(bond, identity));
    const found = identity.id ? known.filter(({ id }) => id === identity.id) : byCode.length > 0 ? byCode : namesakes;
    if (found.length > 1) {
      const ids = found.slice(0, 5).map(({ id }) => id);
      row.refuse("name", `could be the bond ${ids.join(" or ")}; give its id in a column headed "catdesk id"`);
    }
    // A bond that is found by its name takes the row's codes, so that a row with other codes is another bond.
    const [bond] = found;
    if (bond) {
      const { cusip = bond.cusip, isin = bond.isin } = identity;
      return Object.assign(bond, { cusip, isin, keys: [...bond.keys, ...keysOf({ cusip, isin })] }).id;
    }
    const id = identity.id ?? freshId(identity);
    known.push({ ...identity, id, keys });
    taken.add(id.toLowerCase());
    return id;
  };
}
