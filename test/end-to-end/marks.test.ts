import { DeleteObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { beforeAll, expect, test } from "@jest/globals";
import { endOf, instantOf, yearsBetween } from "../../shared/time.ts";
import { s3Of } from "../support/aws.ts";
import {
  bondOn,
  chileLikeCatalog,
  chileZone,
  daysFromNow,
  earthquakes,
  lossReport,
  parametricOn,
  treatyOn,
} from "../support/book.ts";
import { eventually, useDesk } from "../support/desk.ts";
import { codesOf, warned } from "../support/notices.ts";
import { troubles } from "./faults/support.ts";

const NOW = Date.now();
const trouble = troubles();
const desk = useDesk(() => ({ clock: { fixed: NOW }, intercept: trouble.intercept, retrySeconds: 0.05 }));

const BY_MARK = { riskLoad: { type: "mark" } };
const FLOATER = { coupon: { type: "floating", spread: 0.07 } };
/** One event takes all, so that a price has a closed form. */
const index = (rate) => ({
  currency: "EUR",
  classes: [{ occurrence: { type: "poisson", rate }, severity: { type: "constant", value: 1000 } }],
});
const flat = (rate) => ({ rates: [{ tenor: 1, rate }] });
const price = (bond, query = "") => desk.get(`/v1/bonds/${bond}/price${query}`);
/** Rows are `[bond, days ago, bid, offer?]`. */
const sheet = (...rows) =>
  [
    "CUSIP,Date,Bid,Offer",
    ...rows.map(([bond, ago, bid, offer = ""]) => [bond, daysFromNow(-ago), bid, offer].join()),
  ].join("\n");
const mark = (bond, ago, bid) => desk.upload("marks", "north", `${bond}-${ago}.csv`, sheet([bond, ago, bid]));

async function expectMovedBy(bond, factor) {
  const { previousPrice, total, ...parts } = (await price(bond)).change;
  expect(Math.abs(total)).toBeGreaterThan(0.01);
  for (const [name, part] of Object.entries(parts)) expect([name, part]).toEqual([name, name === factor ? total : 0]);
}

beforeAll(() =>
  desk.apply({
    "curves/EUR": flat(0.03),
    "indexes/wind": index(0.02),
    "bonds/plain": bondOn("wind", {}, { ...FLOATER, identifiers: { cusip: "012345674", isin: "XS0000000001" } }),
    "bonds/Other": bondOn("wind"),
  }),
);

test("a sheet reprices the bonds that it names, and no other", async () => {
  const { revision } = await price("Other");
  const rows = sheet(["012345674", 9, 99, 100], ["012345674", 2, 97, 98], ["LATER0001", 2, 90]);
  expect(await desk.upload("marks", "north", "week.csv", rows)).toMatchObject({
    status: "done",
    counts: { rows: 3, bonds: 1, outsideBook: 1 },
    warnings: [],
    repriced: [{ id: "plain", change: 0 }],
  });
  const marked = await price("plain");
  expect(marked).toMatchObject({
    mark: { price: 97.5, date: daysFromNow(-2), sources: [{ broker: "north", bid: 97, offer: 98 }] },
    coupon: { type: "floating", rate: 0.07 },
    maturity: daysFromNow(600),
    cause: { type: "upload", source: "marks/north", filename: "week.csv" },
    stale: false,
  });
  expect(marked.marketValue).toBeCloseTo(1e4 * (97.5 + marked.accruedInterest), 6);
  expect(marked.notices).toContainEqual(warned("break-even", "97.50"));
  expect(await price("Other")).toMatchObject({ mark: null, marketValue: null, revision, stale: false });
  expect((await desk.all("/v1/prices"))[1]).toMatchObject({ mark: marked.mark, yield: marked.yield });
  expect((await price("plain", `?asOf=${daysFromNow(-3)}`)).mark.price).toBe(99.5);
  expect((await price("plain", `?asOf=${daysFromNow(-10)}`)).mark).toBeNull();
});

test("the mark gives the figures that the same marketPrice would, and a marketPrice overrides it", async () => {
  const terms = { ...FLOATER, identifiers: { cusip: "012345674" } };
  await desk.apply({ "bonds/twin": bondOn("wind", {}, { ...FLOATER, marketPrice: 97.5 }) });
  const { discountMargin, impliedRiskLoad, marketValue } = await price("twin");
  expect(await price("plain")).toMatchObject({ discountMargin, impliedRiskLoad, marketValue });
  await desk.apply({ "bonds/twin": bondOn("wind", {}, { ...terms, marketPrice: 100 }) });
  const overridden = await price("twin");
  expect(overridden.discountMargin).toBeCloseTo(0.07, 3);
  expect(overridden.notices).toContainEqual(warned("mark-overridden", "97.50"));
  await desk.remove("/v1/bonds/twin");
});

test("a bond that is added later finds its rows", async () => {
  await desk.apply({ "bonds/later": bondOn("wind", {}, { identifiers: { cusip: "LATER0001" } }) });
  expect((await price("later")).mark.price).toBe(90);
});

test("a second broker's sheet in the bucket joins the mark, by ISIN or id, and leaves it when deleted", async () => {
  const place = { Bucket: desk.platform.resources.buckets.uploads, Key: "marks/south/a.csv" };
  const Body = `Bond,ISIN,Date,Price\nPlain Re,XS0000000001,${daysFromNow(-4)},94.5\nOTHER,,${daysFromNow(-30)},88`;
  await s3Of(desk.platform).send(new PutObjectCommand({ ...place, Body }));
  await desk.platform.idle();
  expect(await price("plain")).toMatchObject({ mark: { price: 96 } });
  expect((await price("plain")).notices).toContainEqual(warned("brokers-apart", /94\.50 \(south.*97\.50 \(north/));
  expect((await price("Other")).notices).toContainEqual(warned("stale-mark", "30 days"));
  await s3Of(desk.platform).send(new DeleteObjectCommand(place));
  await desk.platform.idle();
  expect(await price("plain")).toMatchObject({
    mark: { price: 97.5 },
    cause: { type: "removal", source: "marks/south" },
  });
  expect((await price("Other")).mark).toBeNull();
});

test("a replaced sheet loses its rows, a rejected one changes nothing, and a withdrawal is stale at once", async () => {
  const { repriced } = await desk.upload("marks", "north", "week.csv", sheet(["012345674", 2, 96], ["plain", -5, 50]));
  expect(repriced.map(({ id }) => id)).toEqual(["later", "plain"]);
  expect((await price("later")).mark).toBeNull();
  expect((await desk.upload("marks", "north", "week.csv", sheet(["plain", 1, "98-16"]))).status).toBe("rejected");
  expect(await price("plain")).toMatchObject({
    mark: { price: 96 },
    notices: expect.arrayContaining([warned("future-marks")]),
  });

  const held = trouble.hold(/^reprice /);
  await desk.remove("/v1/files/marks/north/week.csv");
  expect([(await price("plain")).stale, (await price("later")).stale]).toEqual([true, false]);
  held.lift();
  await desk.platform.idle();
  const history = await desk.all("/v1/bonds/plain/prices");
  expect(history.map((past) => past.mark?.price)).toEqual([undefined, 96, 97.5, 96, 97.5, undefined]);
});

test("a slow reader of a sheet does not bring back what its replacement took out", async () => {
  const held = trouble.hold(/^ingest PutItem (?=.*sources#bond-marks)(?=.*later)/s);
  await desk.send("marks", "slow", "a.csv", sheet(["later", 1, 91]));
  await held.met();
  await desk.remove("/v1/files/marks/slow/a.csv");
  held.lift();
  await desk.platform.idle();
  expect(await price("later")).toMatchObject({ mark: null, stale: false });
});

test("a sheet whose deletion keeps failing is warned of on its own bonds, until it is out", async () => {
  await desk.upload("marks", "stuck", "a.csv", sheet(["012345674", 1, 95]));
  const failing = trouble.fail(/^ingest PutItem .*sources#marks/s);
  const place = { Bucket: desk.platform.resources.buckets.uploads, Key: "marks/stuck/a.csv" };
  await s3Of(desk.platform).send(new DeleteObjectCommand(place));
  const { id } = await eventually(async () => {
    await desk.platform.skipDelays();
    return (await desk.all("/v1/dead-letters"))[0];
  });
  await desk.platform.idle();
  failing.lift();
  await desk.upload("marks", "sound", "a.csv", sheet(["OTHER0001", 1, 95]));
  const isWarned = ({ notices }) => codesOf(notices).includes("withdrawal-failed");
  expect((await desk.all("/v1/prices")).filter(isWarned)).toMatchObject([{ bond: "plain", mark: { price: 95 } }]);
  for (const query of ["", "", `?asOf=${daysFromNow(0)}`]) {
    expect((await price("plain", query)).notices).toContainEqual(warned("withdrawal-failed", 'marks of "stuck"'));
  }

  await desk.post(`/v1/dead-letters/${id}/redrive`);
  await desk.platform.idle();
  expect((await price("plain")).mark).toBeNull();
  expect((await desk.all("/v1/prices")).filter(isWarned)).toEqual([]);
});

const carried = bondOn("wind", {}, { ...BY_MARK, interestRate: undefined });

/** Under any Wang load the chance of no loss is a power of the years at risk. */
function carriedPrice(quoted, ago, rateThen, rateNow) {
  const then = instantOf(daysFromNow(-ago));
  const [atRisk, toMaturity] = [carried.riskEnd, carried.maturity].map(
    (date) => (from) => yearsBetween(from, endOf(date)),
  );
  const survival = (quoted / 100) * Math.exp(rateThen * toMaturity(then));
  return 100 * Math.exp(-rateNow * toMaturity(NOW)) * survival ** (atRisk(NOW) / atRisk(then));
}

test("the mark's load carries it forward through time and rates, and a new mark has a part of its own", async () => {
  await desk.apply({ "bonds/carried": carried });
  expect(await price("carried")).toMatchObject({
    riskLoad: { type: "none" },
    notices: expect.arrayContaining([warned("no-mark")]),
  });
  await mark("carried", 10, 85);
  expect((await price("carried")).price).toBeCloseTo(carriedPrice(85, 10, 0.03, 0.03), 4);
  await expectMovedBy("carried", "marks");
  expect((await price("carried", `?asOf=${daysFromNow(-10)}`)).price).toBeCloseTo(85, 4);

  await desk.apply({ "curves/EUR": flat(0.05) });
  expect((await price("carried")).price).toBeCloseTo(carriedPrice(85, 10, 0.03, 0.05), 4);
  await expectMovedBy("carried", "rates");
  await mark("carried", 8, 84);
  expect((await price("carried")).price).toBeCloseTo(carriedPrice(84, 8, 0.03, 0.05), 4);
  await expectMovedBy("carried", "marks");
});

test("a loss reported after the mark moves the price under the same load, as its what-if said it would", async () => {
  const before = await price("carried");
  const supposed = (ago) => ({
    reports: [{ event: "Gale", occurred: daysFromNow(-20), date: daysFromNow(-ago), reported: 130, ultimate: 130 }],
  });
  const whatIf = await desk.post("/v1/bonds/carried/what-if", supposed(3));
  expect(whatIf.before.price).toBe(before.price);
  // The brokers cannot have known of a report that is only supposed, whatever its date.
  expect((await desk.post("/v1/bonds/carried/what-if", supposed(15))).after.price).toBeCloseTo(whatIf.after.price, 9);

  await desk.upload("loss-reports", "wind", "gale.csv", lossReport(["Gale", 20, 3, 130, 130]));
  const after = await price("carried");
  expect(after.riskLoad).toEqual(before.riskLoad);
  expect(after.price).toBeCloseTo(0.7 * before.price, 2);
  expect(after.price).toBeCloseTo(whatIf.after.price, 9);
  expect(after.notices).toContainEqual(warned("mark-before-loss", "Gale"));
  await expectMovedBy("carried", "reportedLosses");

  await mark("carried", 1, 60);
  expect(codesOf((await price("carried")).notices)).not.toContain("mark-before-loss");
  for (const { revision } of await desk.all("/v1/bonds/carried/prices")) {
    expect((await desk.get(`/v1/bonds/carried/prices/${revision}/recomputed`)).identical).toBe(true);
  }
  const { cashFlows } = await desk.get("/v1/bonds/carried/analysis");
  expect(cashFlows[0].presentValue).toBeCloseTo((await price("carried")).value, 6);
});

test("without a mark a coupon bond starts at 100, and a marketPrice is a mark of the day that it was given", async () => {
  const terms = { ...BY_MARK, ...FLOATER };
  await desk.apply({ "indexes/calm": index(0.02), "bonds/new": bondOn("calm", {}, terms) });
  const issued = await price("new", `?asOf=${daysFromNow(-200)}`);
  expect(issued.price).toBeCloseTo(100, 4);
  const { riskLoad, notices } = await price("new");
  expect(riskLoad).toEqual(issued.riskLoad);
  expect(codesOf(notices)).toContain("load-from-par");

  await desk.apply({ "bonds/new": bondOn("calm", {}, { ...terms, marketPrice: 95 }) });
  const given = await price("new");
  expect(given.price).toBeCloseTo(95, 4);
  await expectMovedBy("new", "marks");
  const later = await price("new", `?asOf=${daysFromNow(200)}`);
  expect(later.riskLoad).toEqual(given.riskLoad);
  expect(later.price).toBeGreaterThan(96);
  expect(codesOf(later.notices)).toContain("stale-mark");
});

test("a mark that only an odd load gives, or none, is never passed in silence", async () => {
  await desk.apply({ "bonds/odd": bondOn("calm", {}, BY_MARK), "bonds/bare": bondOn("calm") });
  const noticesAt = async (ago, bid) => {
    await mark("odd", ago, bid);
    return (await price("odd")).notices;
  };
  expect(await noticesAt(4, 30)).toContainEqual(warned("distressed-mark"));
  expect(codesOf(await noticesAt(3, 82))).not.toContain("distressed-mark");
  expect(await noticesAt(2, 94.5)).toContainEqual(warned("negative-risk-load"));
  expect(await noticesAt(1, 99)).toContainEqual(warned("mark-out-of-reach", "99.00"));
  expect(await price("odd")).toMatchObject({ riskLoad: { type: "none" }, price: (await price("bare")).price });
});

test("a distressed mark warns, and while the price drifts up the mark and the market value stay", async () => {
  const trigger = { type: "circular", attachmentProbability: 0.03, expectedLoss: 0.02 };
  const terms = { ...BY_MARK, ...FLOATER, trigger, riskEnd: daysFromNow(1000), maturity: daysFromNow(1000) };
  await desk.apply({
    "bonds/hit": bondOn("", {}, terms),
    "bonds/remote": bondOn("", {}, { ...terms, trigger: { type: "circular", expectedLoss: 1e-4 } }),
    "portfolios/hit": { positions: [{ bond: "hit", face: 1e6 }] },
  });
  await mark("hit", 2, 93);
  expect((await price("hit")).warnings).toEqual([]);
  expect((await price("remote")).notices).toContainEqual(warned("high-risk-load"));
  await mark("hit", 1, 60);
  const [now, later] = [await price("hit"), await price("hit", `?asOf=${daysFromNow(500)}`)];
  expect(later.price).toBeGreaterThan(70);
  for (const { mark, marketValue, accruedInterest, notices } of [now, later]) {
    expect(mark.price).toBe(60);
    expect(marketValue).toBeCloseTo(1e4 * (60 + accruedInterest), 6);
    expect(notices).toContainEqual(warned("distressed-mark", "60.00"));
  }
  await desk.platform.idle();
  const risk = await desk.get("/v1/portfolios/hit/risk");
  expect(risk.marketValue).toBeCloseTo(now.marketValue, 6);
  expect(risk.notices).toContainEqual(warned("distressed-mark"));
});

/** Rows are `[name, years to maturity, currency]`. */
function holdings(...rows) {
  const lines = rows.map(([name, years, currency]) =>
    [name, currency, "2m", daysFromNow(-100), daysFromNow(365 * years), "7%", "2%", "US wind"].join(),
  );
  const text = ["Name,Currency,Held,Risk start,Maturity,Spread,EL,Peril", ...lines].join("\n");
  return { file: Buffer.from(text).toString("base64") };
}

test("figures on a curve that an import assumed say so until it is replaced, which is no move of rates", async () => {
  const request = holdings(["Gale", 2, "CHF"]);
  await desk.post("/v1/portfolios/swiss/import", request);
  await desk.apply({
    "indexes/alps": { ...index(0.02), currency: "CHF" },
    "bonds/zero": bondOn("alps", {}, { ...BY_MARK, currency: "CHF", interestRate: undefined }),
    "treaties/alps": treatyOn("alps", { interestRate: undefined, curve: "CHF" }),
  });
  await mark("zero", 10, 85);
  const figures = ["bonds/gale/price", "portfolios/swiss/risk", "treaties/alps/quote"];
  const warns = async (path) => codesOf((await desk.get(`/v1/${path}`)).notices).includes("curve-assumed");
  expect(await Promise.all(figures.map(warns))).toEqual([true, true, true]);

  await desk.post("/v1/portfolios/swiss/import", { ...request, interestRates: { CHF: 0.01 } });
  await desk.platform.idle();
  expect(await Promise.all(figures.map(warns))).toEqual([false, false, false]);
  expect((await price("zero")).price).toBeCloseTo(carriedPrice(85, 10, 0.01, 0.01), 4);
});

test("a portfolio of bonds with too many coupons says so", async () => {
  await desk.post("/v1/portfolios/long/import", holdings(["Long A", 34, "EUR"], ["Long B", 34, "EUR"]));
  await desk.platform.idle();
  expect(await desk.call("GET", "/v1/portfolios/long/risk")).toMatchObject({
    status: 422,
    body: { detail: expect.stringMatching(/bond "long-a".*the limit is 120; pay them less often/) },
  });
});

test("an import that runs out of time says how far it got, and the same request stores the rest", async () => {
  const request = holdings(["Slow A", 2, "EUR"], ["Slow B", 2, "EUR"]);
  const held = trouble.hold(/^reprice /);
  desk.platform.setClock({ fixed: NOW, step: 20_000 });
  const cut = await desk.call("POST", "/v1/portfolios/slow/import", request);
  desk.platform.setClock({ fixed: NOW });
  held.lift();
  expect(cut).toMatchObject({ status: 503, body: { detail: expect.stringContaining("Stored 2 of 3 documents") } });
  const { documents } = await desk.post("/v1/portfolios/slow/import", request);
  expect(documents.map(({ action }) => action)).toEqual(["keep", "keep", "create"]);
  await desk.platform.idle();
  expect((await desk.get("/v1/portfolios/slow/risk")).face).toBe(4e6);
});

test("a parametric bond's load comes from its zone as it was fitted then, and is implied only once", async () => {
  await desk.upload("catalogs", "usgs", "history.csv", chileLikeCatalog());
  await desk.upload("catalogs", "usgs", "new.csv", earthquakes({ id: "made-up", daysAgo: 5, mag: 8.2 }));
  await mark("box", 10, 85);
  await desk.apply({ "zones/chile": chileZone, "bonds/box": parametricOn("chile", BY_MARK) });
  const [then, now] = [await price("box", `?asOf=${daysFromNow(-10)}`), await price("box")];
  expect(now).toMatchObject({ principalLost: 0.3, riskLoad: then.impliedRiskLoad });
  expect(now.notices).toContainEqual(warned("mark-before-loss", "M8.2"));

  trouble.seen.length = 0;
  await mark("box", 12, 80);
  expect(await price("box")).toMatchObject({ revision: now.revision + 1, riskLoad: now.riskLoad });
  expect(trouble.seen.filter((call) => /^reprice BatchGetItem .*sources#zones/s.test(call))).toEqual([]);
});

test("a row finds its bond by the CUSIP within an ISIN or by its name, and never a namesake with another code", async () => {
  const named = (name, identifiers) => bondOn("wind", {}, { name, identifiers });
  await desk.apply({
    "bonds/n1": named("Osprey", { cusip: "66601AAA9" }),
    "bonds/n2": named("Plover Re Ltd. Class B"),
    "bonds/n3": named("Quail Re C", { cusip: "66603CAC9" }),
  });
  const send = (name, ago, ...rows) =>
    desk.upload("marks", "named", name, [`As of ${daysFromNow(-ago)}`, "Issue,Ref,Price", ...rows].join("\n"));
  await send("old.csv", 30, "Quail Re C,,95");
  const { counts, notices, repriced } = await send(
    "new.csv",
    1,
    "Osprey Re A,US66601AAA97,101",
    "PLOVER RE B,66602BAB4,99",
    "Quail Re C,037833100,50",
  );
  expect(counts).toMatchObject({ bonds: 2, outsideBook: 1 });
  expect(notices).toContainEqual(warned("row-names-two-bonds", "Quail Re C"));
  expect(repriced.map(({ id }) => id)).toEqual(expect.arrayContaining(["n1", "n2"]));
  const marks = await Promise.all(["n1", "n2", "n3"].map(async (bond) => (await price(bond)).mark));
  expect(marks.map((each) => each.price)).toEqual([101, 99, 95]);
  expect(marks[1].sources).toEqual([{ broker: "named", filename: "new.csv", date: expect.any(String), price: 99 }]);
});
