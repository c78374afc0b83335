import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import Papa from "papaparse";
import { Webhook } from "standardwebhooks";
import { announce } from "../../cli/local/running.ts";
import { DAY } from "../../shared/time.ts";
import { bondOn, chileZone, daysFromNow, floodIndex, lossReport, parametricOn, treatyOn } from "../support/book.ts";
import { eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { useTerminal } from "./support.ts";

const desk = useDesk();
const { folder, run, succeed, json, refusal, write } = useTerminal();
const receiver = await startReceiver();
afterAll(receiver.close);

// The commands find the platform as they find one of `catdesk serve`.
let withdraw = async () => {};
beforeAll(async () => {
  process.env.XDG_STATE_HOME = join(folder, ".state");
  withdraw = await announce({ url: desk.platform.url, key: desk.platform.apiKey });
});
afterAll(() => withdraw());

const hostileName = '=cmd|\x1b[2J\u202e\x9b\x7f\r\n\t"\\\u2066';
let secret = "";

test("apply stores a book in order of dependency, uploads its data, and shows the prices", async () => {
  write({
    "book/a.json": {
      portfolios: { fund: { positions: [{ bond: "ebro", face: 5e5 }] } },
      treaties: { cover: treatyOn("floods", { measure: "frequency" }) },
      webhooks: { desk: { url: receiver.url, bonds: ["ebro"] } },
    },
    "book/bonds/ebro.json": bondOn("floods", {}, { name: hostileName }),
    "book/bonds/box.json": parametricOn("chile"),
    "book/indexes/floods.json": floodIndex,
    "book/zones/chile.json": chileZone,
    "book/loss-reports/floods/año 1+1.csv": lossReport(["Ebro", 30, 23, 8]),
  });
  const { status, stdout, stderr } = await run("apply book");
  expect({ status, stderr }).toMatchObject({ status: 0 });
  expect(stdout).toMatch(/^ebro +clear +\d+\.\d{3} +break-even +[\d.]+ to [\d.]+ /m);
  expect(stdout).toMatch(/^cover +clear +[\d.]+ EUR /m);
  expect(stdout).toMatch(/^box +waiting /m);
  expect(stdout).toMatch(/^Warning \(box\): .*usgs/m);
  [secret] = /whsec_\S+/.exec(stderr);
  expect(await json("history ebro")).toMatchObject([{ reportedIndex: 8 }]);
});

test("applying again changes nothing, and so undoes no later correction", async () => {
  write({ "correction.csv": lossReport(["Ebro", 30, 23, 9]) });
  await succeed("upload correction.csv --target floods");
  const { stdout, stderr } = await run("apply book --json");
  const { uploads, prices } = JSON.parse(stdout);
  expect(uploads).toEqual([]);
  expect(prices[1]).toMatchObject({ bond: "ebro", reportedIndex: 9, revision: 2 });
  expect(stdout + stderr).not.toContain(secret);
});

test("apply sends nothing if any document is at fault, and names the file of one that the API refuses", async () => {
  write({ "half/indexes/new.json": floodIndex, "half/bonds/new.json": bondOn("new", {}, { face: -1 }) });
  expect(await refusal("apply half")).toMatch(/^half\/bonds\/new.json: face: /);
  expect(await refusal("get indexes new")).toContain('no index "new"');
  write({ "bonds/orphan.json": bondOn("flods") });
  expect(await refusal("apply bonds/orphan.json")).toMatch(/orphan.json: .*trigger.index: there is no index "flods"/);
});

test("an edit of an index shows the new prices that rest on it, and history gives the reason", async () => {
  const [flood] = floodIndex.classes;
  write({
    "indexes/floods.json": { ...floodIndex, classes: [{ ...flood, occurrence: { type: "poisson", rate: 0.6 } }] },
  });
  const { prices } = await json("apply indexes/floods.json");
  expect(prices).toMatchObject([{ bond: "ebro", stale: false, cause: { source: "indexes/floods" } }]);
  expect(await succeed("history ebro --limit 1")).toMatch(
    /Frequency +Cause\n.* (-\d+\.\d+) +\1 +edit of indexes\/floods\n/,
  );
  expect(await succeed("history cover")).toContain("upload of correction.csv");
});

test("upload asks for a target, and gives a rejected file's errors by row", async () => {
  write({ "bad.csv": `${lossReport(["Ebro", 30, 16, 20])}\nEbro,${daysFromNow(-30)},${daysFromNow(-9)},lots,` });
  expect(await refusal("upload bad.csv")).toMatch(/--target.*floods/);
  expect(await refusal("upload bad.csv --target floods")).toMatch(/^bad.csv: Row 3: .*"lots".*changed no price/s);
});

test("upload shows what was repriced, and the alert can be listed and replayed", async () => {
  const input = lossReport(["Ebro", 30, 9, 150, 160]);
  const shown = await succeed("upload - --name week-3.csv --target floods", { input });
  const { price } = await json("price ebro");
  expect(shown).toMatch(new RegExp(`^bonds/ebro +attached +${price.toFixed(3)} .* -\\d`, "m"));

  const { id } = (await json("alerts")).find(({ type }) => type === "bond.attached");
  await eventually(() => receiver.received.length === 1);
  expect(await succeed(`alerts replay ${id}`)).toMatch(/bond.attached +ebro +now attached, index 150, 50.00% of/);
  const { raw, headers } = await eventually(() => receiver.received[1]);
  expect(new Webhook(secret).verify(raw, headers).type).toBe("bond.attached");
  expect(headers["webhook-id"]).toBe(id);
});

test("price looks back to a time, and says why there is none", async () => {
  expect(await succeed(`price ebro --as-of ${daysFromNow(-20)}T00:00:00+01:00`)).toMatch(/^Index so far +9 points$/m);
  expect(await refusal("price ebro --as-of yesterday")).toMatch(/asOf: is not a time/);
  expect(await refusal("price box")).toMatch(/no price.*usgs/);
});

test("what-if joins flags to a file, for a bond or a portfolio", async () => {
  write({ "worse.yaml": "reports: [{ event: Turia, reported: 10, ultimate: 10 }]" });
  const { before, after } = await json("what-if ebro worse.yaml --report Ebro=155");
  expect([before.reportedIndex, after.reportedIndex]).toEqual([150, 165]);
  expect(await succeed("what-if fund --past-event Ebro")).toMatch(/^Value \(EUR\) +[\d,]+ +[\d.,]+ +-[\d,]+$/m);
  expect(await succeed("what-if fund --trade ebro=1000")).toMatch(/^Face \(EUR\) .* \+1,000$/m);
  expect(await refusal("what-if ebro --trade ebro=1000")).toContain("Name the portfolio");
  expect(await refusal("what-if ebro --earthquake 8.5")).toContain("8.5,-33,-72,30");
});

test("a user's text stays text on a terminal and in a spreadsheet", async () => {
  for (const path of ["bonds", "bonds/ebro", "bonds --json", "bonds/ebro --csv"]) {
    const shown = await succeed(`get ${path}`);
    expect(shown).toContain("=cmd|");
    expect(shown.replace(/\r?\n/g, "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
  expect((await json("get bonds/ebro")).name).toBe(hostileName);
  const { data } = Papa.parse((await succeed("prices --csv")).trim(), { header: true });
  expect(data.map(({ name }) => name)).toEqual([
    "",
    String.raw`'=cmd|\u001b[2J\u202e\u009b\u007f\u000d\u000a\u0009"\\u2066`,
  ]);
  expect(Number(data[1].price)).toBe((await json("price ebro")).price);
});

test("CSV has the columns chosen, or every one in an order that no book changes", async () => {
  const { price } = await json("price ebro");
  expect(await succeed("prices --columns bond,mark.price,price")).toBe(
    `bond,mark.price,price\r\nbox,,\r\nebro,,${price}\r\n`,
  );
  expect(await succeed("prices --csv")).toMatch(/^bond,currency,asOf,status,price,.*,mark.price,.*,inputs.bonds\/ebro/);
  expect(await refusal("quotes --columns premium")).toMatch(/no "premium".*rateOnLine/);
});

test("a key is made, held to its scope, and revoked", async () => {
  const { key, id } = await json("keys create viewer");
  expect(await json(`quotes --key ${key}`)).toMatchObject([{ treaty: "cover" }]);
  expect(await refusal(`delete bonds/box --key ${key}`)).toContain("write scope");
  expect(await succeed("keys")).toMatch(new RegExp(`^${id} +read .* viewer$`, "m"));
  await succeed(`keys revoke ${id}`);
  expect(await refusal("quotes", { env: { CATDESK_API_KEY: key } })).toContain("does not accept this key");
});

test("delete removes a document or a file, but not what is in use", async () => {
  expect(await refusal("delete bonds/ebro")).toContain('portfolio "fund"');
  await succeed("delete bonds box");
  await succeed(["delete", "files/loss-reports/floods/año 1+1.csv"]);
  expect(await json("get bonds")).toMatchObject([{ id: "ebro" }]);
  await eventually(async () => (await json("get files/loss-reports/floods")).length === 2);
});

test("import shows a sheet and stores nothing until told to, and refuses a faulty one by row", async () => {
  const sheet = (spread) =>
    `Name,Held,Maturity,Spread,EL,Peril\nGale,2m,${daysFromNow(700).slice(0, 10)},${spread},2%,US wind\n`;
  write({ "My Fund.csv": sheet("7%") });
  expect(await succeed(["import", "My Fund.csv"])).toMatch(
    /portfolio my-fund\n[\s\S]* gale +new [\s\S]*Nothing was stored/,
  );
  expect(await refusal("get bonds/gale")).toContain('no bond "gale"');
  const piped = (flags, spread) => [`import - --portfolio my-fund --yes${flags}`, { input: sheet(spread) }];
  expect(await refusal(...piped("", "700"))).toMatch(/Row 2: Spread "700" has no unit.*--spread-unit/);
  expect(await json(...piped(" --spread-unit bp", "700"))).toMatchObject({
    stored: expect.arrayContaining(["perils/us-hurricane", "bonds/gale", "portfolios/my-fund"]),
    unready: [],
  });
  expect(await refusal("import book --dry-run")).toContain("--dry-run: is not for an exported folder");
});

test("apply sends a broker's sheet after the bonds that it names, and shows those that a later one marks", async () => {
  const sheet = (price) => `CUSIP,Date,Price\nTEST00001,${daysFromNow(-1)},${price}`;
  write({
    "fund/indexes/calm.json": floodIndex,
    "fund/bonds/marked.json": bondOn("calm", {}, { identifiers: { cusip: "TEST00001" } }),
    "fund/marks/north/a.csv": sheet(80),
  });
  expect((await json("apply fund")).uploads).toMatchObject([{ counts: { bonds: 1, outsideBook: 0 }, notices: [] }]);
  write({ "fund/marks/south/a.csv": sheet(81) });
  expect((await json("apply fund/marks")).prices).toMatchObject([{ bond: "marked", mark: { price: 80.5 } }]);
});

test("apply stores treaties after those that they are net of, and sends nothing of a circle", async () => {
  const netOf = (...ids) => treatyOn("floods", { measure: "frequency", netOf: ids });
  write({
    "chain.json": { treaties: { top: netOf("middle"), middle: netOf("bottom"), bottom: netOf() } },
    "circle.json": { treaties: { x: netOf("y"), y: netOf("x") } },
  });
  expect(await succeed("apply chain.json")).toMatch(/^top +\w+ +[\d.]+ EUR /m);
  expect(await refusal("apply circle.json")).toMatch(/circle among "x", "y"/);
});

test("exceedance shows an index's curves, as a table or as CSV", async () => {
  // Since its edit, the index has 0.6 events a year, of mean 88.23.
  expect(await succeed("exceedance floods")).toMatch(/^Average annual loss +52\.94 EUR$[\s\S]*^ +100 +[\d.]+ /m);
  const { data } = Papa.parse((await run("exceedance floods --csv")).stdout, { header: true });
  expect(data[0]).toMatchObject({ by: "total", years: "2", currency: "EUR" });
});

test("the starter book prices without a warning", async () => {
  await succeed("init starter");
  const { prices, quotes, uploads } = await json("apply starter");
  // Its curve also reprices the bond that was imported above.
  const own = prices.filter(({ bond }) => bond !== "gale");
  expect([...own, ...quotes, ...uploads].map(({ warnings }) => warnings)).toEqual([[], [], []]);
});

test("apply does not wait for figures that have missed the daily run, and shows them as stale", async () => {
  desk.platform.setClock({ shift: 10 * DAY });
  write({ "bonds/late.json": bondOn("floods"), "indexes/calm.json": floodIndex });
  const shown = await succeed("apply bonds/late.json indexes/calm.json --timeout 30");
  expect(shown).toMatch(/^late +\w+, STALE /m);
  expect(shown.match(/^Warning \(late.*daily run/gm)).toHaveLength(1);
});
