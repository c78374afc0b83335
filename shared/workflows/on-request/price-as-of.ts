import { warning } from "../../notices.ts";
import { priceQuery } from "../../schemas/api/figures.ts";
import { parse } from "../../schemas/parse.ts";
import { scratchBlobs } from "../../store/blobs.ts";
import { DAY, instantOf } from "../../time.ts";
import { readBacklogNotices } from "../api/backlog-notices.ts";
import { bondFigures } from "../api/figures.ts";
import { closureOf, evaluator, outputOf } from "./evaluate.ts";

const AHEAD = warning(
  "as-of-in-future",
  "asOf is in the future, so this price takes it that no event happens before then but those uploaded.",
);

/** The present terms and curve, on the earthquakes that had happened and the reports dated by `asOf`. */
export async function priceAsOf(id: string, query: Readonly<Record<string, string | undefined>>) {
  // In a query string, the plus of an offset that was not escaped arrives as a space.
  const { asOf = "" } = parse(priceQuery, { ...query, asOf: query.asOf?.replace(/ (?=\d\d:\d\d$)/, "+") });
  const ref = { kind: "bonds", id } as const;
  const closure = await closureOf(ref);
  const evaluate = evaluator({ closure, now: instantOf(asOf), blobs: scratchBlobs() });
  const figures = bondFigures(id, await outputOf(evaluate, ref));
  const ahead = instantOf(asOf) > Date.now() + DAY ? [AHEAD] : [];
  return { ...figures, notices: [...ahead, ...(await readBacklogNotices(closure.keys())), ...figures.notices] };
}
