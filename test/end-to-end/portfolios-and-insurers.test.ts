import { afterAll, beforeAll, expect, test } from "@jest/globals";
import {
  bondOn,
  chileLikeCatalog,
  chileZone,
  daysFromNow,
  floodIndex,
  lossReport,
  parametricOn,
  treatyOn,
} from "../support/book.ts";
import { useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { expectClose } from "../support/reference.ts";

const desk = useDesk();
const receiver = await startReceiver();
afterAll(receiver.close);

const positions = ["low", "twin", "box"].map((bond) => ({ bond, face: 1e5 }));
const mutual = {
  index: "floods",
  share: 1,
  capital: 250,
  capitalAsOf: daysFromNow(-40),
  premiumRate: 40,
  horizon: 1,
  limit: 0.2,
};
const covered = {
  ...mutual,
  treaties: [{ treaty: "cover", share: 1, premium: 20 }],
  bonds: [{ bond: "sponsored", face: 100 }],
};
const risk = () => desk.get("/v1/portfolios/book/risk");
const ruin = (insurer) => desk.get(`/v1/insurers/${insurer}/ruin`);

beforeAll(async () => {
  await desk.upload("catalogs", "usgs", "history.csv", chileLikeCatalog());
  await desk.apply({
    "webhooks/solvency": { url: receiver.url, insurers: ["bare", "covered"] },
    "zones/chile": chileZone,
    "indexes/floods": floodIndex,
    "bonds/low": bondOn("floods"),
    "bonds/twin": bondOn("floods"),
    "bonds/box": parametricOn("chile"),
    "bonds/sponsored": bondOn("floods", { attachment: 300, exhaustion: 400 }, { face: 100 }),
    "treaties/cover": treatyOn("floods", { contract: { type: "stop-loss", retention: 100, limit: 200 } }),
    "portfolios/book": { positions },
    "insurers/bare": mutual,
    "insurers/covered": covered,
  });
});

test("a portfolio adds up its bonds, and those on one index are hit together", async () => {
  const {
    value,
    valueAtRisk,
    levels,
    positions: [low, twin],
  } = await risk();
  const prices = await Promise.all(positions.map(({ bond }) => desk.get(`/v1/bonds/${bond}/price`)));
  expectClose(value, 1e3 * prices.reduce((sum, { dirtyPrice }) => sum + dirtyPrice, 0), 1e-12);
  expect(prices[0].exhaustionProbability).toBeGreaterThan(0.03);
  expect(valueAtRisk[levels.indexOf(0.99)]).toBeGreaterThanOrEqual(2e5);
  expect(low.tailValueAtRisk).toEqual(twin.tailValueAtRisk);
});

test("positions in two currencies, and cover on another index, are refused by field", async () => {
  await desk.apply({ "bonds/yen": bondOn("floods", {}, { currency: "JPY" }), "indexes/other": floodIndex });
  const mixed = await desk.call("PUT", "/v1/portfolios/x", { positions: [positions[0], { bond: "yen", face: 1 }] });
  expect(mixed.body.errors[0].field).toBe("positions.1.bond");
  expect((await desk.call("PUT", "/v1/insurers/x", { ...covered, index: "other" })).body.errors[0].field).toBe(
    "treaties.0.treaty",
  );
  expect((await desk.call("DELETE", "/v1/bonds/low")).status).toBe(409);
});

test("an insurer's gross ruin agrees with the calculator, and its cover lowers it", async () => {
  const { gross, net, capital } = await ruin("covered");
  const [{ occurrence, severity }] = floodIndex.classes;
  const exact = await desk.post("/v1/calc/ruin", { capital, premiumRate: 40, occurrence, severity, horizon: 1 });
  expect(Math.abs(gross.probability - exact.probability)).toBeLessThan(4 * Math.min(gross.standardError, 1e-3));
  expect(net.probability).toBeLessThan(gross.probability / 2);
});

test("a report reprices the portfolio as a what-if said it would, and alerts the insurer without cover", async () => {
  const supposed = { event: "Ebro", occurred: daysFromNow(-30), date: daysFromNow(-9), reported: 150, ultimate: 290 };
  const whatIf = await desk.post("/v1/portfolios/book/what-if", { reports: [supposed] });
  const upload = await desk.upload("loss-reports", "floods", "ebro.csv", lossReport(["Ebro", 30, 9, 150, 290]));
  expect(upload.repriced.map(({ id }) => id).join(" ")).toBe("floods low sponsored twin yen cover book bare covered");
  const after = await risk();
  expect(after).toMatchObject({ stale: false, principalLost: 1e5, cause: { upload: upload.id } });
  expectClose(after.value, whatIf.after.value, 1e-5);

  await desk.platform.idle();
  expect([(await ruin("bare")).overLimit, (await ruin("covered")).overLimit]).toEqual([true, false]);
  expect(receiver.received.map(({ body }) => [body.type, body.data.insurer])).toEqual([
    ["insurer.limit-passed", "bare"],
  ]);
  await desk.apply({ "insurers/bare": { ...mutual, capital: 600 } });
  expect(receiver.received.at(-1).body.type).toBe("insurer.limit-restored");
});

test("an import stores the plan that was shown or nothing, and relative value finds the bond that was marked down", async () => {
  const maturity = daysFromNow(900).slice(0, 10);
  const rows = Array.from(
    { length: 8 },
    (_, n) => `Peer ${n},1m,${maturity},${5 + n / 2}%,${1 + n / 4}%,us-earthquake`,
  );
  const file = Buffer.from(["Name,Held,Maturity,Spread,EL,Peril", ...rows].join("\n")).toString("base64");
  const plan = () => desk.post("/v1/portfolios/peers/import-plan", { file });
  const { digest, holdings } = await plan();
  await desk.apply({
    "perils/us-earthquake": {},
    "bonds/peer-0": { ...holdings[0].terms, riskLoad: { type: "none" } },
  });
  expect((await desk.call("POST", "/v1/portfolios/peers/import", { file, digest })).status).toBe(409);
  expect((await desk.call("GET", "/v1/bonds/peer-1")).status).toBe(404);
  const agreed = { file, digest: (await plan()).digest };
  await desk.post("/v1/portfolios/peers/import", agreed);
  const again = await desk.post("/v1/portfolios/peers/import", agreed);
  expect(again.documents.filter(({ action }) => action !== "keep")).toEqual([]);
  expect(await desk.get("/v1/relative-value")).toMatchObject({
    items: [],
    notices: [{ code: "too-few-marked-bonds" }],
  });

  const marks = rows.slice(1).map((_, n) => `peer-${n + 1},${daysFromNow(-1).slice(0, 10)},${n === 3 ? 85 : 100}`);
  await desk.upload("marks", "north", "a.csv", ["bond,date,price", ...marks].join("\n"));
  await desk.platform.idle();
  const { items, leftOut } = await desk.get("/v1/relative-value");
  expect(items.map(({ verdict }) => verdict)).toEqual(["cheap", ...Array(6).fill("in-line")]);
  expect(items[0]).toMatchObject({ bond: "peer-4", peril: "us-earthquake" });
  expect(Math.abs(items[0].estimate - 0.07)).toBeLessThan(0.005);
  expect(leftOut).toContainEqual({ bond: "peer-0", reason: "It has no mark" });
});
