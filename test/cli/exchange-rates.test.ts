import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { announce } from "../../cli/local/running.ts";
import { daysFromNow } from "../support/book.ts";
import { useDesk } from "../support/desk.ts";
import { warned } from "../support/notices.ts";
import { useTerminal } from "./support.ts";

const desk = useDesk();
const { folder, refusal, write } = useTerminal();

// The bonds are made up.
const sheet = [
  "Name,Currency,Held,Maturity,Spread,EL",
  ...["USD", "EUR", "JPY"].map((currency) => `Gale ${currency},${currency},2m,${daysFromNow(300).slice(0, 10)},7%,2%`),
].join("\n");
const TRUE_RATES = { EUR: 1.1, JPY: 0.0067 };
const request = (exchangeRates) => ({ file: Buffer.from(sheet).toString("base64"), currency: "USD", exchangeRates });

const doubtsIn = ({ notices }) => notices.filter(({ code }) => code === "exchange-rate-doubtful");
const doubts = async () => doubtsIn(await desk.get("/v1/portfolios/fund/risk"));
const planned = async (rates) => doubtsIn(await desk.post("/v1/portfolios/fund/import-plan", request(rates)));
const doubt = (words) => [warned("exchange-rate-doubtful", words)];

let withdraw = async () => {};
beforeAll(async () => {
  process.env.XDG_STATE_HOME = join(folder, ".state");
  withdraw = await announce({ url: desk.platform.url, key: desk.platform.apiKey });
  await desk.post("/v1/portfolios/fund/import", request(TRUE_RATES));
  await desk.platform.idle();
});
afterAll(() => withdraw());

test.each(["--dry-run", "--yes"])("import %s refuses a rate that is upside down", async (flag) => {
  write({ "fund.csv": sheet });
  expect(await refusal(`import fund.csv --exchange-rate JPY=150 ${flag}`)).toMatch(/JPY.*should be 0\.006667/);
  expect((await desk.get("/v1/exchange-rates/USD")).rates).toEqual(TRUE_RATES);
});

test("a stored rate that is upside down warns only where it is used", async () => {
  await desk.apply({ "exchange-rates/USD": { rates: { ...TRUE_RATES, JPY: 150 } } });
  const warnings = await doubts();
  expect(warnings).toEqual(doubt("should be 0.006667"));
  expect(await planned({})).toEqual(warnings);
  await desk.apply({ "exchange-rates/USD": { rates: { ...TRUE_RATES, GBP: 0.79 } } });
  expect(await doubts()).toEqual([]);
});

test("the warning of two tables that contradict each other comes and goes with either", async () => {
  const contradicted = doubt("exchange-rates/EUR makes it 0.9091");
  await desk.apply({ "exchange-rates/EUR": { rates: { USD: 1.1 } } });
  expect(await doubts()).toEqual(contradicted);
  const trades = [{ bond: "gale-eur", face: 1e6 }];
  expect(doubtsIn(await desk.post("/v1/portfolios/fund/what-if", { trades }))).toEqual(contradicted);
  await desk.apply({ "exchange-rates/USD": { rates: { ...TRUE_RATES, EUR: 0.91 } } });
  expect(await doubts()).toEqual([]);
  expect(await planned(TRUE_RATES)).toEqual(contradicted);
  await desk.apply({ "exchange-rates/USD": { rates: TRUE_RATES } });
  expect(await doubts()).toEqual(contradicted);
  await desk.remove("/v1/exchange-rates/EUR");
  expect(await doubts()).toEqual([]);
});
