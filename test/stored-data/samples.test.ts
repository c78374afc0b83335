import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { Webhook } from "standardwebhooks";
import { DAY, isoDate } from "../../shared/time.ts";
import { clientOf, eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { aboutSample, itemsOf, loadSample, MADE_UP_SECRET, sampledFormats } from "./sample.ts";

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
    expect([...kinds]).toEqual(expect.arrayContaining([...all.split(" "), ...since]));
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
