// What a sheet of holdings would change on a desk. It stores nothing, and is the same for the same sheet, desk and day.

import { FileError, type RowError } from "../../errors.ts";
import { type Holding, readHoldings, type Sheet } from "../../formats/holdings/read.ts";
import { listed, type Remarks, refuseFile } from "../../formats/reading.ts";
import { gatherFaults } from "../../formats/table/row.ts";
import { tidy } from "../../formats/values/numerals.ts";
import { identityOf } from "../../market/identity.ts";
import { slugOf } from "../../names.ts";
import { distinct } from "../../notices.ts";
import { groupBy } from "../../numerics/group.ts";
import type { ImportPlan, ImportRequest } from "../../schemas/api/imports.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { MAX_POSITIONS } from "../../schemas/documents/portfolio.ts";
import type { Preview } from "../../schemas/formats/columns.ts";
import { sha256 } from "../../store/hash.ts";
import { bondOf, type Context } from "./bond.ts";
import { type Desk, type PlannedWrite, stepTo } from "./desk.ts";
import { exchangeRatesInto, missingCurves, missingPerils } from "./market.ts";
import { bondMatcher } from "./match.ts";

interface Position {
  readonly row: number;
  readonly bond: string;
  readonly held: number;
  readonly terms: Documents["bonds"];
}

function faultsOf<Item>(items: Iterable<Item>, visit: (item: Item) => void): readonly RowError[] {
  try {
    gatherFaults(items, visit);
    return [];
  } catch (error) {
    if (error instanceof FileError) return error.errors;
    throw error;
  }
}

/** Rows of one bond are lots: their faces add up, and one may leave out what another says. */
function withLot(first: Holding, lot: Holding, remarks: Remarks): Holding {
  const terms: Record<string, unknown> = { ...first.terms };
  for (const [field, value] of Object.entries(lot.terms)) {
    terms[field] ??= value;
    if (value === undefined || JSON.stringify(terms[field]) === JSON.stringify(value)) continue;
    const mend = "make them agree, or tell the two apart by name or CUSIP";
    refuseFile(
      `Row ${lot.row.number} is the bond of row ${first.row.number}, with another ${field}; ${mend}.`,
      lot.row.number,
    );
  }
  remarks.warn("lots-added", "Added a holding to an earlier row of the same bond", lot.row.number);
  const { cusip = lot.identity.cusip, isin = lot.identity.isin } = first.identity;
  return {
    ...first,
    identity: { ...first.identity, cusip, isin },
    held: tidy(first.held + lot.held, first.held),
    terms: terms as Holding["terms"],
  };
}

/** Refuses the sheet with the faults of its cells and of its bonds together, in order of row. */
function positionsIn({ holdings, errors }: Sheet, desk: Desk, context: Context): Position[] {
  const idOf = bondMatcher([...desk.bonds].map(([id, { content }]) => identityOf(id, content)));
  const byBond = new Map<string, Holding>();
  const positions: Position[] = [];
  const faults = [
    ...errors,
    ...faultsOf(holdings, (holding) => {
      const id = idOf(holding);
      const first = byBond.get(id);
      byBond.set(id, first ? withLot(first, holding, context.table.remarks) : holding);
    }),
    ...faultsOf(byBond, ([bond, holding]) => {
      const { row, held } = holding;
      if (held < 0)
        row.refuse("held", "leaves the position negative, and a portfolio holds no short one; leave it out");
      if (held === 0) return context.table.remarks.skip("nothing-held", "bonds of which nothing is held", row.number);
      const terms = bondOf(bond, holding, desk.bonds.get(bond)?.content, context);
      positions.push({ row: row.number, bond, held, terms });
    }),
  ];
  if (faults.length > 0) throw new FileError(faults.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)));
  if (positions.length === 0) refuseFile("The sheet holds no bond; add a row for each, with the face held.");
  if (positions.length > MAX_POSITIONS) {
    refuseFile(`The sheet has ${positions.length} bonds, and a portfolio holds ${MAX_POSITIONS} at most; split it.`);
  }
  return positions;
}

function portfolioStep(
  id: string,
  desk: Desk,
  positions: readonly Position[],
  { currency: asked, exchangeRates = {} }: ImportRequest,
  remarks: Remarks,
) {
  const stored = desk.portfolios.get(id)?.content;
  const byCurrency = [...groupBy(positions, ({ terms }) => terms.currency)].sort(([, a], [, b]) => b.length - a.length);
  // A currency that is given a rate is a foreign one.
  const [commonest] = byCurrency.find(([currency]) => !(currency in exchangeRates)) ?? byCurrency[0];
  const base = asked ?? stored?.currency ?? commonest;
  if (!asked && !stored?.currency && byCurrency.length > 1) {
    remarks.note("portfolio-currency", `The portfolio is counted in ${base}; currency (--currency) sets another`);
  }
  const sold = stored?.positions.filter(({ bond }) => !positions.some((position) => position.bond === bond)) ?? [];
  if (sold.length > 0) {
    remarks.warn(
      "positions-removed",
      `The sheet does not hold ${listed(sold.map(({ bond }) => bond))}: the portfolio loses each position, and the bond stays in the book`,
    );
  }
  const content = {
    ...stored,
    positions: positions.map(({ bond, held }) => ({ bond, face: held })),
    ...((asked || byCurrency.length > 1) && { currency: base }),
  };
  const byBond = ({ positions, ...rest }: Documents["portfolios"]) => ({
    ...rest,
    held: Object.fromEntries(positions.map(({ bond, face }) => [bond, face])),
  });
  return { base, step: stepTo(desk, "portfolios", id, content, byBond) };
}

/** The plan as it is shown, and the steps that carry it out. A sheet with faults has none. */
export function planImport(
  portfolio: string,
  request: ImportRequest,
  desk: Desk,
  now: number,
): { plan: ImportPlan; steps: readonly PlannedWrite[] } {
  let preview: Preview | undefined;
  const onPreview = (found: Preview) => {
    preview = found;
  };
  const perils = [...desk.perils];
  const perilIds = new Map([
    ...perils.map(([id, { content }]) => [slugOf(content.name ?? id), id] as const),
    ...perils.map(([id]) => [slugOf(id), id] as const),
  ]);
  perilIds.delete("");
  try {
    const sheet = readHoldings(Buffer.from(request.file, "base64"), { ...request.options, onPreview }, perilIds);
    const { table } = sheet;
    const positions = positionsIn(sheet, desk, { table, now, currency: request.currency });
    const bonds = positions.map(({ terms }) => terms);
    const bondSteps = positions.map(({ bond, terms }) => stepTo(desk, "bonds", bond, terms));
    const { base, step } = portfolioStep(portfolio, desk, positions, request, table.remarks);
    const steps = [
      ...missingCurves(desk, bonds, request, table.remarks),
      ...exchangeRatesInto(base, desk, bonds, request, table.remarks),
      ...missingPerils(desk, bonds, table.remarks),
      ...bondSteps,
      step,
    ];
    const { format, columns, notices } = table.reading();
    const plan = {
      portfolio,
      errors: [],
      currency: base,
      format,
      columns,
      preview,
      holdings: positions.map((position, at) => ({ ...position, action: bondSteps[at].action })),
      documents: steps.map(({ kind, id, action, changes }) => ({ kind, id, action, changes })),
      // Of the outcome and not of the changes, so that an import which was cut short can be sent again.
      digest: sha256(JSON.stringify([portfolio, base, positions])),
      notices: distinct(notices),
    };
    return { plan, steps };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return {
      plan: { portfolio, errors: [...error.errors], preview, holdings: [], documents: [], notices: [] },
      steps: [],
    };
  }
}
