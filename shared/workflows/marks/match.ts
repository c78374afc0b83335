import { listed } from "../../formats/reading.ts";
import { markKeysOf } from "../../market/marks.ts";
import { type Notice, note, warning } from "../../notices.ts";
import { groupBy } from "../../numerics/group.ts";
import { refOf } from "../../schemas/kinds.ts";
import { linksTo } from "../../store/links.ts";
import { getSources } from "../../store/sources.ts";
import type { Parsed } from "../ingest/datasets.ts";

/** The ids of the book's bonds that go by each of these keys. */
export async function bondsByKey(keys: readonly string[]): Promise<(key: string) => string[]> {
  const links = keys.length > 0 ? await linksTo("bond-marks", keys) : [];
  const linked = new Set(links.map(([key]) => key));
  // A bond of storage format 1 has no link to its marks, so it is sought by its id.
  const unlinked = keys.filter((key) => !linked.has(key)).flatMap((key) => [key, key.toUpperCase()]);
  const sought = (await getSources(unlinked.map((id) => ({ kind: "bonds", id }) as const))).flatMap((bond) =>
    bond?.content ? [{ key: markKeysOf(bond.id)[0], id: bond.id }] : [],
  );
  const byKey = groupBy([...links.map(([key, path]) => ({ key, id: refOf(path).id })), ...sought], ({ key }) => key);
  return (key) => [...new Set(byKey.get(key)?.map(({ id }) => id))];
}

interface Report {
  readonly counts: Readonly<Record<string, number>>;
  readonly notices: readonly Notice[];
}

/** A sheet's report, with how its rows meet the book as it stands. */
export async function withMatches<Read extends Report>(report: Read, { rows }: Parsed["marks"]): Promise<Read> {
  const bondsOf = await bondsByKey([...new Set(rows.flatMap(({ keys }) => keys))]);
  const matched = rows.map(({ bond, keys }) => ({
    bond,
    byName: keys.map(bondsOf),
    ids: new Set(keys.flatMap(bondsOf)),
  }));
  const outside = matched.filter(({ ids }) => ids.size === 0).map(({ bond }) => bond);
  // Bonds may share an identifier, as a trial copy does. It is a slip where a row's names lead to different ones.
  const torn = matched.filter(({ byName, ids }) => ids.size > 0 && byName.every((some) => some.length < ids.size));
  const names = listed(new Set(outside));
  const notices = [
    outside.length === rows.length &&
      warning(
        "no-bond-marked",
        `The sheet names no bond of the book: ${names}. Its rows are kept. A bond goes by its id, or by its \`identifiers\`.`,
      ),
    outside.length > 0 &&
      outside.length < rows.length &&
      note("outside-book", `Rows for bonds outside the book are kept, and mark them if they are added: ${names}.`),
    torn.length > 0 &&
      warning(
        "row-names-two-bonds",
        `One row's names belong to different bonds, and it marks each: ${listed(new Set(torn.map(({ ids }) => [...ids].join(" and "))))}. Correct the sheet, or the bonds' \`identifiers\`.`,
      ),
  ];
  const bonds = new Set(matched.flatMap(({ ids }) => [...ids])).size;
  return {
    ...report,
    counts: { ...report.counts, bonds, outsideBook: outside.length },
    notices: [...report.notices, ...notices.filter((notice) => notice !== false)],
  };
}
