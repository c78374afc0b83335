import { rateNotices } from "../../market/exchange-rates.ts";
import type { Notice } from "../../notices.ts";
import { type Ref, refOf } from "../../schemas/kinds.ts";
import { allSources, getSources, type Source } from "../../store/sources.ts";

/**
 * The doubts about the exchange rates behind a figure, given the paths of its sources. They are found when it is read,
 * since the table that contradicts a portfolio's own is none of its inputs. `known` has bonds that need not be fetched.
 */
export async function readRateNotices(
  sources: Iterable<string>,
  known: ReadonlyMap<string, Source> = new Map(),
): Promise<Notice[]> {
  const paths = [...sources];
  const base = paths.map(refOf).find(({ kind }) => kind === "exchange-rates")?.id;
  if (base === undefined) return [];
  const tables = new Map<string, Readonly<Record<string, number>>>();
  for await (const { id, content } of allSources("exchange-rates")) tables.set(id, content?.rates ?? {});
  // As a rule no rate is in doubt, and the bonds' currencies are not needed.
  if (rateNotices(base, Object.keys(tables.get(base) ?? {}), tables).length === 0) return [];
  const held = paths.filter((path) => refOf(path).kind === "bonds");
  const fetched = await getSources(held.filter((path) => !known.has(path)).map(refOf) as Ref<"bonds">[]);
  const bonds = [...fetched, ...held.map((path) => known.get(path) as Source<"bonds"> | undefined)];
  return rateNotices(
    base,
    bonds.flatMap((bond) => bond?.content?.currency ?? []),
    tables,
  );
}
