// An import's plan in words, for the command line and the web desk.
import { slugOf } from "../names.ts";
import type { ImportPlan, PlannedDocument, PlannedHolding } from "../schemas/api/imports.ts";

export const isDue = ({ action }: PlannedDocument): boolean => action !== "keep";

/** The portfolio that a file fills unless another is named. */
export const portfolioIdOf = (filename: string): string =>
  slugOf(filename.replace(/(\.(csv|tsv|txt|xlsx|xlsm|gz|zip))+$/i, "")) || "holdings";

export const sharesText = (shares: Readonly<Record<string, number>>): string =>
  Object.entries(shares)
    .map(([id, share]) => (share === 1 ? id : `${id} ${Number((100 * share).toFixed(1))}%`))
    .join(", ");

export const ACTION_NAMES = { create: "new", change: "changed", keep: "same" } as const;

/** A holding as one line of a table. */
export function holdingLine({ terms, ...holding }: PlannedHolding) {
  const { coupon, trigger, identifiers } = terms;
  const circular = trigger.type === "circular" ? trigger : undefined;
  return {
    ...holding,
    ...terms,
    code: identifiers?.cusip ?? identifiers?.isin,
    spread: coupon?.type === "floating" ? coupon.spread : undefined,
    fixedRate: coupon?.type === "fixed" ? coupon.rate : undefined,
    circular,
    perils: circular ? sharesText(circular.perils ?? {}) || undefined : "the desk's own model",
  };
}

export type HoldingLine = ReturnType<typeof holdingLine>;

/** Each field that would change in a stored document. */
export const changeLines = ({ documents }: ImportPlan) =>
  documents.flatMap(({ kind, id, changes }) => changes.map((change) => ({ document: `${kind}/${id}`, ...change })));

/** Such as "Bonds: 38 new, 2 changed", and then every other document by name. */
export function summaryLines({ documents }: ImportPlan): string[] {
  const actions = Object.keys(ACTION_NAMES) as PlannedDocument["action"][];
  const having = (action: string, areBonds: boolean) =>
    documents.filter((each) => each.action === action && (each.kind === "bonds") === areBonds);
  const counts = actions
    .filter((action) => having(action, true).length > 0)
    .map((action) => `${having(action, true).length} ${ACTION_NAMES[action]}`);
  const others = actions
    .filter((action) => having(action, false).length > 0)
    .map(
      (action) =>
        `Other documents, ${ACTION_NAMES[action]}: ${having(action, false)
          .map(({ kind, id }) => `${kind}/${id}`)
          .join(", ")}`,
    );
  return [`Bonds: ${counts.join(", ")}`, ...others];
}
