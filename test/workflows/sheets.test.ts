import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { readMarks } from "../../shared/formats/marks/read.ts";
import { identityOf, keysOf } from "../../shared/market/identity.ts";
import { planImport } from "../../shared/workflows/import/plan.ts";
import { inspect } from "../../shared/workflows/ingest/inspect.ts";
import { file } from "../formats/support.ts";
import { codesOf } from "../support/notices.ts";
import { expectCase, fixture, referenceCases } from "../support/reference.ts";

const KINDS = ["curves", "exchange-rates", "perils", "bonds", "portfolios"];
const EMPTY = Object.fromEntries(KINDS.map((kind) => [kind, new Map()]));
/** A bond has no field yet for principal that is written down. */
const WRITTEN_DOWN = ["marks-current-size.csv", "holdings-current-face.csv"];

async function planOf(bytes, request) {
  const { plan } = planImport("fund", { file: bytes.toString("base64"), ...request }, EMPTY, Date.parse("2026-12-20"));
  if (plan.errors.length > 0) throw new Error(plan.errors[0].message);
  return plan;
}

function answerTo({ file: path, command, flags: [flag, value] = [] }) {
  const bytes = readFileSync(fixture(path));
  if (command === "import")
    return planOf(bytes, flag && { exchangeRates: { [value.slice(0, 3)]: Number(value.slice(4)) } });
  return inspect(bytes, { "--periods": { periods: Number(value) }, "--time-zone": { timeZone: value } }[flag]);
}

test.each(referenceCases("sheets").filter(({ name }) => !WRITTEN_DOWN.includes(name)))(
  "reference case: $name",
  async (reference) => {
    const refusal = reference.refused ?? reference.orRefused;
    if (refusal) await expect(answerTo(reference)).rejects.toThrow(new RegExp(refusal, "i"));
    else expectCase(await answerTo(reference), reference);
  },
);

test.each(WRITTEN_DOWN)("%s draws a warning that principal is written down", async (name) => {
  const { notices } = await answerTo(referenceCases("sheets").find((each) => each.name === name));
  expect(notices).toContainEqual(
    expect.objectContaining({ code: "ignored-column", message: expect.stringMatching(/Current/) }),
  );
});

async function expectEachMarked(bytes, { holdings }) {
  expect(await inspect(bytes)).toMatchObject({ kind: "marks", rows: holdings.length });
  const { rows } = await readMarks(bytes);
  expect(rows.map(({ keys }) => keys.toSorted())).toEqual(
    holdings.map(({ bond, terms }) => keysOf(identityOf(bond, terms)).sort()),
  );
}

test("a broker's sheet of risk figures and prices makes the bonds that it marks", async () => {
  const bytes = readFileSync(fixture("inputs/sheets/marks-broker-layout.xlsx"));
  const plan = await planOf(bytes, { options: { spreadUnit: "bp", probabilityUnit: "percent" } });
  expect(plan.holdings).toMatchObject([
    {
      held: 200e6,
      terms: {
        riskStart: "2025-05-14",
        maturity: "2028-06-07",
        coupon: { spread: 0.07 },
        trigger: { expectedLoss: 0.021, perils: { "us-hurricane": 1 } },
      },
    },
    {
      terms: {
        identifiers: { isin: "XS0000000017" },
        trigger: { perils: { "us-hurricane": 0.5, "us-earthquake": 0.5 } },
      },
    },
    { terms: { trigger: { perils: { "us-earthquake": 1 } } } },
  ]);
  expect(codesOf(plan.notices)).toContain("size-assumed");
  await expectEachMarked(bytes, plan);
});

test("so does a fund's, with its lots, cash and total", async () => {
  const bytes = file(
    "Made-up holdings at 18 Dec 2026",
    "Name,Class,Held,Maturity,Spread,Expected loss,Peril,Purchase price,Market price",
    "Gale Re,A,2000000,2029-06-07,7%,2%,FL Hurr,100,101",
    "Gale Re,A,1000000,2029-06-07,7%,2%,FL Hurr,98,101",
    "Gale Re,B,1000000,2029-06-07,9%,4%,Cal EQ,100,97.5",
    "Cash,,300000,,,,,,",
    "Total,,4300000,,,,,,",
  );
  const plan = await planOf(bytes);
  expect(plan.holdings).toMatchObject([{ held: 3e6 }, { held: 1e6 }]);
  await expectEachMarked(bytes, plan);
});
