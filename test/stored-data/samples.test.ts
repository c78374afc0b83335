import { PutItemCommand } from "@aws-sdk/client-dynamodb";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { Webhook } from "standardwebhooks";
import { DAY, isoDate } from "../../shared/time.ts";
import { clientOf, eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { aboutSample, itemsOf, loadSample, MADE_UP_SECRET, sampledFormats, tableOf } from "./sample.ts";

const receiver = await startReceiver();
afterAll(receiver.close);

/** A later release may add fields and reword its sentences. */
const withoutSentences = (answer) =>
  JSON.parse(JSON.stringify(answer), (name, value) =>
    ["warnings", "notices", "reason"].includes(name) ? undefined : value,
  );

describe.each(sampledFormats())("data stored in format %i", (format) => {
  const { madeAt, apiKey, answers } = aboutSample(format);
  const later = useDesk(() => ({ clock: { fixed: madeAt + DAY } }));
  let platform: typeof later.platform;
  let desk: ReturnType<typeof clientOf>;
  let kinds: Set<string>;
  const kindsStored = async () => new Set((await itemsOf(platform)).map(({ pk }) => pk.S.split("#")[0]));

  beforeAll(async () => {
    receiver.received.length = 0;
    ({ platform } = later);
    await platform.idle();
    await loadSample(platform, format);
    kinds = await kindsStored();
    await platform.invoke("schedule", { task: "sweep" });
    await platform.idle();
    desk = clientOf({ ...platform, apiKey });
  });

  test("has every kind of item, and its abandoned edit is swept up", async () => {
    const all = "alerts dead-letters deliveries feeds keys links pending results sources tasks uploads webhooks";
    const since = format === 1 ? [] : ["backlogs", "past-curves", "secrets", "sheet-keys", "withdrawals"];
    const latest = format < 3 ? [] : ["mark-years"];
    expect([...kinds]).toEqual(expect.arrayContaining([...all.split(" "), ...since, ...latest]));
    expect(await kindsStored()).not.toContain("pending");
  });

  test("holds no secret outside the partition that is kept for them", async () => {
    const holding = (await itemsOf(platform)).filter(({ body }) => body?.S.includes("whsec_"));
    expect(new Set(holding.map(({ pk }) => pk.S))).toEqual(new Set(["secrets"]));
  });

  test.each(Object.keys(answers))("answers %s as it did when it was stored", async (path) => {
    const answer = await desk.get(`/v1/${path}`);
    if (path === "keys") answer.items = answer.items.filter(({ createdAt }) => Date.parse(createdAt) === madeAt);
    if (path === "audit")
      answer.items = answer.items.filter(({ id }) => answers.audit.items.some((old) => old.id === id));
    expect(answer).toMatchObject(withoutSentences(answers[path]));
  });

  test("keeps the warnings of its prices, and the bodies of its alerts", async () => {
    const { warnings, notices } = await desk.get("/v1/bonds/box/price");
    expect(warnings).toEqual(answers["bonds/box/price"].warnings);
    expect(notices.filter(({ level }) => level === "warning").map(({ message }) => message)).toEqual(warnings);
    const bodies = ({ items }) => items.map(({ data }) => data);
    expect(bodies(await desk.get("/v1/alerts"))).toEqual(bodies(answers.alerts));
  });

  test("opens its catalogs, reports and models", async () => {
    expect((await desk.get("/v1/zones/chile/earthquakes")).items.map(({ id }) => id)).toContain("made-up-1");
    expect((await desk.get("/v1/indexes/floods/events/Ebro")).reported).toBe(160);
    expect((await desk.get("/v1/indexes/mixed")).model[1].table.annual.mean).toBeCloseTo(9, 6);
    expect((await desk.get("/v1/indexes/mixed/hazard")).items).toMatchObject([{ id: "north" }]);
    const { stored, recomputed } = await desk.get("/v1/bonds/river/prices/2/recomputed");
    expect(recomputed.price).toBeCloseTo(stored.price, 1);
    expect((await desk.get("/v1/bonds/box/analysis")).bond).toBe("box");
    expect((await desk.call("GET", "/v1/bonds/deleted")).status).toBe(404);
  });

  if (format >= 3) {
    test("opens the marks of earlier years, and withdraws a sheet from them", async () => {
      const markThen = async () => (await desk.get(`/v1/bonds/marked/price?asOf=${isoDate(madeAt - 75 * DAY)}`)).mark;
      expect((await markThen()).price).toBe(81);
      await desk.remove("/v1/files/marks/north/earlier.csv");
      await platform.idle();
      expect(await markThen()).toBeNull();
    });
  }

  test("goes on: its dead letter is redriven, and a new upload reprices and alerts under the old secret", async () => {
    await desk.put("/v1/webhooks/desk", { url: receiver.url, types: ["bond.attached", "bond.exhausted"] });
    await desk.post(`/v1/dead-letters/${answers["dead-letters"].items[0].id}/redrive`);
    const [occurred, date] = [isoDate(madeAt - 5 * DAY), isoDate(madeAt)];
    const report = `event,occurred,date,reported,ultimate\nSegura,${occurred},${date},50,50`;
    const upload = await desk.send("loss-reports", "floods", "segura.csv", report);
    await platform.idle();
    expect((await desk.get(`/v1/uploads/${upload}`)).status).toBe("done");

    expect((await desk.all("/v1/uploads")).filter(({ status }) => status === "processing")).toEqual([]);
    // Under a later model, the redriven job may add a revision of its own.
    const [history, stored] = [await desk.all("/v1/bonds/river/prices"), answers["bonds/river/prices"].items];
    expect(history[0]).toMatchObject({ status: "exhausted", revision: history.length });
    expect(history.slice(1).slice(-stored.length)).toMatchObject(withoutSentences(stored));
    await eventually(() => receiver.received.length >= 2);
    const verified = receiver.received.map(({ body, headers }) => {
      const signature = new Webhook(MADE_UP_SECRET).sign(
        headers["webhook-id"],
        new Date(madeAt + DAY),
        JSON.stringify(body),
      );
      return headers["webhook-signature"].includes(signature) && `${body.data.bond} ${body.type}`;
    });
    expect(new Set(verified)).toEqual(new Set(["held-up bond.attached", "river bond.exhausted"]));
  });

  test("can all be computed again from its files", async () => {
    await platform.invoke("schedule", { task: "daily" });
    await platform.idle();
    for (const path of [
      "zones/chile",
      "indexes/mixed",
      "bonds/box",
      "treaties/cover",
      "portfolios/book",
      "insurers/mutual",
      ...(format === 1 ? [] : ["bonds/regional", "bonds/marked", "treaties/net", "portfolios/mixed"]),
    ]) {
      expect([path, await desk.get(`/v1/${path}`)]).toMatchObject([path, { state: "ready", stale: false }]);
    }
    expect(Date.parse((await desk.get("/v1/bonds/box/price")).asOf)).toBe(madeAt + DAY);
    expect(await desk.all("/v1/dead-letters")).toEqual([]);
  });
});

describe("a long history of marks in format 2", () => {
  const { madeAt, apiKey } = aboutSample(2);
  const later = useDesk(() => ({ clock: { fixed: madeAt + DAY } }));
  const daysBefore = (days) => isoDate(madeAt - days * DAY);
  const formerItem = async () =>
    (await itemsOf(later.platform)).find(({ pk, sk }) => pk.S === "sources#bond-marks" && sk.S === "test00001");
  let desk: ReturnType<typeof clientOf>;
  const price = (query = "") => desk.get(`/v1/bonds/marked/price${query}`);
  const markOf = async (days) => (await price(`?asOf=${daysBefore(days)}`)).mark.price;

  // Sixty made-up weekly sheets join the sample's one, as if their repricing were still owed at the upgrade.
  beforeAll(async () => {
    const { platform } = later;
    await platform.idle();
    await loadSample(platform, 2);
    desk = clientOf({ ...platform, apiKey });
    const item = await formerItem();
    const source = JSON.parse(item.body.S);
    for (let week = 0; week < 60; week++) {
      const quotes = [{ date: Date.parse(daysBefore(19 + 7 * week)), price: 80 + week / 8 }];
      source.content.push({ broker: "north", filename: `${week}.csv`, uploadedAt: madeAt, quotes });
      source.stamp.version++;
    }
    const Item = { ...item, version: { N: String(source.stamp.version) }, body: { S: JSON.stringify(source) } };
    await tableOf(platform).send(new PutItemCommand({ TableName: platform.resources.table, Item }));
  });

  test("makes a price that has not followed it stale", async () => {
    const listed = (await desk.all("/v1/prices")).find(({ bond }) => bond === "marked");
    expect([listed.stale, (await price()).stale, (await price()).stale]).toEqual([true, true, true]);
    expect(await markOf(75)).toBe(81);
  });

  test("is carried on by the next sheet without being rewritten, and its sheets can be withdrawn", async () => {
    const before = await formerItem();
    await desk.upload("marks", "north", "next.csv", `CUSIP,Date,Price\nTEST00001,${daysBefore(5)},87`);
    expect(await price()).toMatchObject({ mark: { price: 87 }, stale: false, inputs: { "bond-marks/test00001": 62 } });
    expect([await markOf(12), await markOf(75)]).toEqual([85.5, 81]);
    expect(await formerItem()).toEqual(before);
    for (const filename of ["week.csv", "next.csv"]) await desk.remove(`/v1/files/marks/north/${filename}`);
    await later.platform.idle();
    expect(await price()).toMatchObject({ mark: { price: 80 }, stale: false });
  });
});
