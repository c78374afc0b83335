import { FileError } from "../../errors.ts";
import { groupBy } from "../../numerics/group.ts";
import type { ImportPlan, ImportRequest } from "../../schemas/api/imports.ts";
import { nameOf } from "../../schemas/kinds.ts";
import { allSources, getSource } from "../../store/sources.ts";
import type { Desk, ImportedKind, PlannedWrite, Stored } from "../import/desk.ts";
import { planImport } from "../import/plan.ts";
import { Problem } from "../support/problem.ts";
import { changing, checkedWrite } from "./edit-documents.ts";
import { checkPrecondition, type Editor, etagOf, type Replaced, standingOf } from "./preconditions.ts";

const AT_ONCE = 16;
/** The gateway gives up at 30 s, and would not say how far the import had got. */
const PATIENCE_MS = 18_000;

async function allOf<Kind extends ImportedKind>(kind: Kind): Promise<Map<string, Stored<Kind>>> {
  const stored = new Map<string, Stored<Kind>>();
  for await (const { id, stamp, content } of allSources(kind)) {
    stored.set(id, { version: stamp.version, content: content as Stored<Kind>["content"] });
  }
  return stored;
}

/** With how the portfolio stood in the very read that the plan rests on. */
async function deskFor(id: string): Promise<{ desk: Desk; standing: Replaced }> {
  const [curves, rates, perils, bonds, portfolio] = await Promise.all([
    allOf("curves"),
    allOf("exchange-rates"),
    allOf("perils"),
    allOf("bonds"),
    getSource({ kind: "portfolios", id }),
  ]);
  const portfolios = new Map(
    portfolio?.content ? [[id, { version: portfolio.stamp.version, content: portfolio.content }]] : [],
  );
  return { desk: { curves, "exchange-rates": rates, perils, bonds, portfolios }, standing: standingOf(portfolio) };
}

export const showImportPlan = async (portfolio: string, request: ImportRequest): Promise<ImportPlan> =>
  planImport(portfolio, request, (await deskFor(portfolio)).desk, Date.now()).plan;

/** On condition that the document is still the one that the plan read, so that nobody's edit is lost. */
async function take({ kind, id, content, version }: PlannedWrite, { by }: Editor) {
  const precondition = version === undefined ? { ifNoneMatch: "*" as const } : { ifMatch: [etagOf(version)] };
  const write = await checkedWrite({ kind, id }, content, { by, precondition });
  await write();
}

/** Each kind before those that name it. */
async function storeAll(due: readonly PlannedWrite[], editor: Editor, started: number): Promise<void> {
  let stored = 0;
  for (const ofKind of groupBy(due, ({ kind }) => kind).values()) {
    for (let at = 0; at < ofKind.length; at += AT_ONCE) {
      if (stored > 0 && Date.now() - started > PATIENCE_MS) {
        throw new Problem(
          503,
          `Stored ${stored} of ${due.length} documents in the time allowed. Import it again for the rest.`,
        );
      }
      // Every write ends before a failure is answered, since Lambda freezes whatever is left running.
      const outcomes = await Promise.allSettled(ofKind.slice(at, at + AT_ONCE).map((step) => take(step, editor)));
      const failure = outcomes.find((outcome) => outcome.status === "rejected");
      if (failure) throw failure.reason;
      stored += outcomes.length;
    }
  }
}

/**
 * Stores what differs. If it is cut short, the same request does the rest: the portfolio is written last, so the
 * editor's condition on it still holds.
 */
export async function importHoldings(
  portfolio: string,
  { digest, ...request }: ImportRequest & { readonly digest?: string },
  editor: Editor,
): Promise<ImportPlan> {
  const started = Date.now();
  const { desk, standing } = await deskFor(portfolio);
  const { plan, steps } = planImport(portfolio, request, desk, Date.now());
  if (plan.errors.length > 0) throw new FileError(plan.errors);
  const due = steps.filter(({ action }) => action !== "keep");
  checkPrecondition(editor, standing, nameOf({ kind: "portfolios", id: portfolio }), due.length === 0);
  if (digest !== undefined && digest !== plan.digest) {
    throw new Problem(
      409,
      "The book or the sheet has changed since the plan was shown, so nothing was stored. Read the sheet again.",
    );
  }
  // Nothing is priced until all is stored, so bonds are priced many at a time, and the portfolio once.
  await changing(
    due.map(({ kind, id }) => ({ kind, id })),
    () => storeAll(due, editor, started),
  );
  return plan;
}
