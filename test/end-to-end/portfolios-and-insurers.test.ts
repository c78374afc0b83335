import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { built } from "../../infra/paths.ts";
import { DAY } from "../../shared/time.ts";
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

describe("a missed daily run", () => {
  const FIGURES = `bonds/low/price bonds/ended/price bonds/peer-1/price bonds/box/analysis treaties/cover/quote
    portfolios/book/risk insurers/covered/ruin zones/chile indexes/floods indexes/floods/exceedance`.split(/\s+/);
  const isWarned = ({ notices }) => notices.some(({ code }) => code === "daily-run-missed");
  const linesOf = async (lists) => (await Promise.all(lists.split(" ").map((list) => desk.all(`/v1/${list}`)))).flat();
  const DOCUMENTS = "zones indexes bonds treaties portfolios insurers";

  async function expectWarned(paths, expected) {
    for (const path of paths) {
      const figure = await desk.get(`/v1/${path}`);
      expect([path, figure.stale, isWarned(figure)]).toEqual([path, expected, expected]);
    }
  }

  test("is not suspected while the run may be under way", async () => {
    await desk.apply({
      "bonds/ended": bondOn("floods", {}, { riskEnd: daysFromNow(-100) }),
      "bonds/waiting": parametricOn("chile", { currency: "CHF", interestRate: undefined }),
    });
    desk.platform.setClock({ shift: 1.04 * DAY });
    await expectWarned(FIGURES, false);
  });

  test("makes every figure stale with a warning, singly and in lists that the caller holds", async () => {
    const etagOf = async (path) => (await desk.call("GET", `/v1/${path}`)).headers.get("etag");
    const paths = ["prices", "bonds", "bonds/low"];
    const held = await Promise.all(paths.map(etagOf));
    desk.platform.setClock({ shift: 1.1 * DAY });
    await expectWarned(FIGURES, true);
    for (const [at, path] of paths.entries()) {
      const poll = await desk.call("GET", `/v1/${path}`, undefined, undefined, { "if-none-match": held[at] });
      expect([path, poll.status]).toEqual([path, 200]);
    }
    const late = await etagOf("prices");
    desk.platform.setClock({ shift: 10 * DAY });
    expect(await etagOf("prices")).toBe(late);

    const figures = (await linesOf("prices quotes")).filter(({ state }) => state === "ready");
    figures.push(...(await desk.get("/v1/relative-value")).items);
    expect(new Set(figures.map((line) => line.stale && isWarned(line)))).toEqual(new Set([true]));
    for (const line of await linesOf(DOCUMENTS))
      expect(line).toMatchObject({ stale: true, reason: expect.stringContaining("daily run") });
    expect((await desk.get("/v1/bonds/waiting")).state).toBe("waiting");
    const [{ event }] = (await desk.get("/v1/indexes/floods")).events;
    expect(isWarned(await desk.get(`/v1/indexes/floods/events/${event}`))).toBe(true);
    expect((await desk.all("/v1/bonds/low/prices")).some(isWarned)).toBe(false);
  });

  test("is not hidden by an edit that recomputes a figure from old ones", async () => {
    await desk.apply({
      "bonds/low": bondOn("floods", {}, { name: "Edited" }),
      "portfolios/new": { positions: positions.slice(0, 1) },
    });
    expect(Date.parse((await desk.get("/v1/portfolios/new/risk")).asOf)).toBeGreaterThan(Date.now() + 9 * DAY);
    await expectWarned(["bonds/low/price", "portfolios/new/risk"], true);
  });

  test("is made up for by the next run, even for a matured bond, and the alarm waits for that run's metric", async () => {
    await desk.platform.invoke("schedule", { task: "daily" });
    await desk.platform.idle();
    await expectWarned(FIGURES, false);
    expect((await linesOf(DOCUMENTS)).filter(({ stale }) => stale)).toEqual([]);

    const { Resources } = JSON.parse(readFileSync(built("template", "catdesk.json"), "utf8"));
    const alarm = Object.values(Resources).find(({ Properties }) => Properties?.MetricName === "DailyRuns");
    const sent = JSON.parse(/^.*"DailyRuns".*$/m.exec(desk.log())[0]);
    const [{ Namespace, Dimensions }] = sent._aws.CloudWatchMetrics;
    expect(alarm.Properties).toMatchObject({
      Namespace,
      Dimensions: Dimensions[0].toSorted().map((Name) => ({ Name, Value: sent[Name] })),
      ComparisonOperator: "LessThanThreshold",
      Threshold: sent.DailyRuns,
      Period: 3600,
      EvaluationPeriods: 26,
      TreatMissingData: "breaching",
    });
  });
});
