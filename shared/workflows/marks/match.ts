import { listed } from "../../formats/reading.ts";
import { areApart, identityOf, keysOf, sharesCode } from "../../market/identity.ts";
import { type Notice, note, warning } from "../../notices.ts";
import { groupBy } from "../../numerics/group.ts";
import { allSources } from "../../store/sources.ts";
import type { Parsed } from "../ingest/datasets.ts";

/** A function that gives the book's bonds that go by any of some keys. */
export async function bondFinder(): Promise<(keys: readonly string[]) => ReturnType<typeof identityOf>[]> {
  const named = [];
  for await (const { id, content } of allSources("bonds")) {
    const bond = identityOf(id, content ?? {});
    named.push(...keysOf(bond).map((key) => ({ key, bond })));
  }
  const byKey = groupBy(named, ({ key }) => key);
  return (keys) => [...new Set(keys.flatMap((key) => byKey.get(key) ?? []).map(({ bond }) => bond))];
}

interface Report {
  readonly counts: Readonly<Record<string, number>>;
  readonly notices: readonly Notice[];
}

/** A sheet's report, with how its rows meet the book as it stands. */
export async function withMatches<Read extends Report>(report: Read, { rows }: Parsed["marks"]): Promise<Read> {
  const find = await bondFinder();
  const matched = rows.map(({ bond, keys, of = {} }) => {
    const namesakes = find(keys);
    return { bond, namesakes, ids: namesakes.filter((each) => !areApart(of, each)).map(({ id }) => id) };
  });
  const outside = matched.filter(({ ids }) => ids.length === 0).map(({ bond }) => bond);
  // Bonds may share a code, as a trial copy does.
  const torn = matched.filter(
    ({ namesakes: [first, ...others], ids }) => ids.length > 1 && !others.every((other) => sharesCode(first, other)),
  );
  const missed = matched.filter(({ namesakes, ids }) => ids.length === 0 && namesakes.length > 0);
  const names = listed(new Set(outside));
  const notices = [
    outside.length === rows.length &&
      warning(
        "no-bond-marked",
        `The sheet names no bond of the book: ${names}. Its rows are kept. A bond goes by its id, its \`name\` or its \`identifiers\`.`,
      ),
    outside.length > 0 &&
      outside.length < rows.length &&
      note("outside-book", `Rows for bonds outside the book are kept, and mark them if they are added: ${names}.`),
    torn.length > 0 &&
      warning(
        "row-names-two-bonds",
        `One row's names belong to different bonds, and it marks each: ${listed(new Set(torn.map(({ ids }) => ids.join(" and "))))}. Correct the sheet, or the bonds' \`identifiers\`.`,
      ),
    missed.length > 0 &&
      warning(
        "row-names-two-bonds",
        `Some rows have the name of a bond in the book and another CUSIP or ISIN, so they do not mark it: ${listed(new Set(missed.map(({ bond }) => bond)))}. Correct the sheet, or the bonds' \`identifiers\`.`,
      ),
  ];
  const bonds = new Set(matched.flatMap(({ ids }) => ids)).size;
  return {
    ...report,
    counts: { ...report.counts, bonds, outsideBook: outside.length },
    notices: [...report.notices, ...notices.filter((notice) => notice !== false)],
  };
}
