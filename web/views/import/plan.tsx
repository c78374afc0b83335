import { isWarning } from "../../../shared/notices.ts";
import type { ImportPlan } from "../../../shared/schemas/api/imports.ts";
import {
  ACTION_NAMES,
  changeLines,
  type HoldingLine,
  holdingLine,
  summaryLines,
} from "../../../shared/text/imports.ts";
import { date, exact, percent } from "../../format.ts";
import { Notices } from "../../ui/notices.tsx";
import { columnsOf, Table } from "../../ui/table.tsx";

const { text, figure } = columnsOf<HoldingLine>();

const HOLDING_COLUMNS = [
  figure("Row", "", ({ row }) => row, exact),
  text("Bond", ({ bond }) => bond),
  text("Is", ({ action }) => ACTION_NAMES[action]),
  text("CUSIP or ISIN", ({ code }) => code),
  text("Currency", ({ currency }) => currency),
  figure("Held", "face", ({ held }) => held, exact),
  figure("Size", "face", ({ face }) => face, exact),
  text("Risk start", ({ riskStart }) => date(riskStart)),
  text("Risk end", ({ riskEnd }) => date(riskEnd)),
  text("Maturity", ({ maturity }) => date(maturity)),
  figure(
    "Spread",
    "a year",
    ({ spread, fixedRate }) => spread ?? fixedRate,
    (rate, { fixedRate }) => `${percent(rate)}${fixedRate === undefined ? "" : " fixed"}`,
  ),
  figure("Attachment", "a year", ({ circular }) => circular?.attachmentProbability, percent),
  figure("Expected loss", "a year", ({ circular }) => circular?.expectedLoss, percent),
  figure("Exhaustion", "a year", ({ circular }) => circular?.exhaustionProbability, percent),
  text("Perils", ({ perils }) => perils),
];

const change = columnsOf<ReturnType<typeof changeLines>[number]>();

const CHANGE_COLUMNS = [
  change.text("Document", ({ document }) => document),
  change.text("Field", ({ field }) => field),
  change.text("From", ({ from }) => from),
  change.text("To", ({ to }) => to),
];

const Messages = ({ of }: { readonly of: readonly { readonly message: string }[] }) => (
  <ul>
    {of.map(({ message }) => (
      <li key={message}>{message}</li>
    ))}
  </ul>
);

/** A column with nothing in it is left out, so that the perils stay in view. */
function Holdings({ plan }: { readonly plan: ImportPlan }) {
  const rows = plan.holdings.map(holdingLine);
  const columns = HOLDING_COLUMNS.filter(({ sortKey }) => rows.some((row) => sortKey?.(row) !== undefined));
  return <Table label="Holdings read" columns={columns} rows={rows} keyOf={({ bond }) => bond} />;
}

/** No warning is folded away, since each is something that the user is about to agree to. */
function Assumptions({ plan: { notices } }: { readonly plan: ImportPlan }) {
  const warnings = notices.filter(isWarning);
  return (
    <>
      {warnings.length > 0 && (
        <div class="notice warn" role="note" aria-label="Warnings">
          <Messages of={warnings} />
        </div>
      )}
      <Notices of={notices.filter((notice) => !isWarning(notice))} />
    </>
  );
}

export const PlanShown = ({ plan }: { readonly plan: ImportPlan }) => (
  <>
    <Holdings plan={plan} />
    <Table label="Changes to stored documents" columns={CHANGE_COLUMNS} rows={changeLines(plan)} />
    <Assumptions plan={plan} />
    <p>{summaryLines(plan).join(". ")}.</p>
  </>
);

export const Faults = ({ plan: { errors } }: { readonly plan: ImportPlan }) => (
  <div class="notice bad" role="alert">
    <Messages of={errors} />
  </div>
);
