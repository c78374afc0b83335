import { cpSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PutBucketNotificationConfigurationCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { PurgeQueueCommand } from "@aws-sdk/client-sqs";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { DOCUMENT_KINDS } from "../../shared/schemas/kinds.ts";
import { DAY } from "../../shared/time.ts";
import { s3Of, sqsOf } from "../support/aws.ts";
import { bondOn, daysFromNow, floodClass, floodIndex, lossReport, treatyOn } from "../support/book.ts";
import { eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { useTerminal } from "./support.ts";

const clock = { fixed: Date.now() };
const [old, fresh] = [useDesk(() => ({ clock })), useDesk(() => ({ clock }))];
const { folder, run, succeed, json, refusal, write } = useTerminal();
let answer = 204;
const receiver = await startReceiver(() => answer);
afterAll(receiver.close);

const on = ({ platform }, key = platform.apiKey) => ({ env: { CATDESK_URL: platform.url, CATDESK_API_KEY: key } });
const hook = { url: `${receiver.url}/token` };

async function putInBucket({ platform }, Key, Body, Metadata) {
  await s3Of(platform).send(new PutObjectCommand({ Bucket: platform.resources.buckets.uploads, Key, Body, Metadata }));
  await platform.idle();
}

const flat = (rate) => ({ rates: [{ tenor: 1, rate }] });
const circular = (terms) => ({
  ...bondOn(""),
  currency: "USD",
  interestRate: undefined,
  riskLoad: { type: "mark" },
  trigger: { type: "circular", expectedLoss: 0.02, perils: { wind: 1 } },
  ...terms,
});
const sheet = (ago, price) => `Bond,Date,Cours\nmarked,${daysFromNow(-ago)},${price}`;

beforeAll(async () => {
  old.platform.setClock({ fixed: clock.fixed - 9 * DAY });
  await old.apply({
    "curves/USD": flat(0.02),
    "perils/wind": { season: [0, 0, 0, 0, 0, 1, 2, 6, 8, 3, 0, 0], shared: 0.3 },
    "bonds/quoted": circular({ marketPrice: 88 }),
  });
  old.platform.setClock({ fixed: clock.fixed - 6 * DAY });
  await old.apply({ "curves/USD": flat(0.03) });
  old.platform.setClock(clock);
  await old.upload("marks", "north", "week.csv", sheet(4, 87), { columns: { price: "Cours" } });
  await old.apply({
    "webhooks/desk": hook,
    "curves/EUR": { rates: [{ tenor: 1, rate: 0.03 }] },
    "curves/USD": flat(0.05),
    "exchange-rates/EUR": { rates: { USD: 0.9 } },
    "bonds/marked": circular(),
    "indexes/floods": floodIndex,
    "indexes/surveyed": { currency: "EUR", classes: [{ ...floodClass, reporting: undefined, measure: "estimate" }] },
    "bonds/ebro": bondOn("floods", {}, { interestRate: undefined }),
    "bonds/Ebro": bondOn("floods", { attachment: 170 }),
    "treaties/cover": treatyOn("floods"),
    "portfolios/fund": {
      currency: "EUR",
      positions: ["ebro", "marked", "quoted"].map((bond) => ({ bond, face: 5e5 })),
    },
  });
  // The correction comes first by name, is then overwritten by a rejected file, and only its order makes it stand.
  await old.upload("loss-reports", "floods", "z.csv", lossReport(["Ebro", 30, 9, 190, 190]));
  await old.upload("loss-reports", "floods", "a.csv", lossReport(["Ebro", 30, 9, 150, 150]));
  await old.upload("loss-reports", "floods", "a.csv", "no report");
  const turia = "event,occurred,date,reported,ultimate\nTuria,01/02/2020,03/04/2020,5,5";
  await putInBucket(old, "loss-reports/floods/2020/what?.csv", turia, { "date-order": "dmy" });
  await old.upload("loss-reports", "surveyed", "gale.csv", lossReport(["Gale", 90, 60, 130, 100]));
  await old.upload("sites", "unused", "towns.csv", "id,latitude,longitude,value\nnorth,-33,-71.6,900");
  const quake = "time,latitude,longitude,mag,id\n2020-01-01T10:00:00Z,-35,-72,6.5,made1up";
  await old.upload("catalogs", "followed", "fdsn-0123abcd-history-1.csv", quake);
});

test("an export needs an admin key and an empty folder, and holds the records but no secret", async () => {
  const { key } = await old.post("/v1/keys", { name: "writer", scope: "write" });
  expect(await refusal("export backup", on(old, key))).toMatch(/admin scope/);
  expect(await succeed("export backup --history", on(old))).toMatch(/Saved 13 documents and 7 data files/);
  expect(await refusal("export backup", on(old))).toMatch(/not empty/);
  const textOf = (path) => readFileSync(join(folder, "backup", path), "utf8");
  const records = (path) =>
    textOf(`records/${path}.jsonl`)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  expect(records("audit")).toEqual(await old.all("/v1/audit"));
  expect(records("past-prices").filter(({ bond }) => bond === "ebro")).toEqual(await old.all("/v1/bonds/ebro/prices"));
  expect(JSON.parse(textOf("book/webhooks/desk.json"))).toEqual(hook);
  expect(statSync(join(folder, "backup/book/webhooks/desk.json")).mode & 0o077).toBe(0);
});

test("a damaged export is refused before anything is sent", async () => {
  cpSync(join(folder, "backup"), join(folder, "damaged"), { recursive: true });
  write({ "damaged/book/loss-reports/floods/z.csv": "event" });
  expect(await refusal("import damaged", on(fresh))).toMatch(/z\.csv has changed/);
  expect(await fresh.all("/v1/uploads")).toEqual([]);
});

test("an import gives the same documents and figures, alerts nobody again, and can be repeated", async () => {
  const heard = receiver.received.length;
  // As an attempt that was cut short leaves it.
  await fresh.put("/v1/curves/USD", flat(0.02));
  const { status, stdout, stderr } = await run("import backup", on(fresh));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/"desk" signs with the secret whsec_/)]);
  expect(stdout).toMatch(/A feed kept the catalog "followed"/);
  expect(stdout).not.toMatch(/and is now/);
  expect(await fresh.all("/v1/files/catalogs/followed")).toMatchObject([{ rows: 1 }]);
  const figures = async (desk) => ({
    documents: await Promise.all([...DOCUMENT_KINDS, "webhooks"].map((kind) => desk.all(`/v1/${kind}`))),
    prices: (await desk.all("/v1/prices")).map(({ price, status, reportedIndex }) => [price, status, reportedIndex]),
    pastCurves: await desk.all("/v1/curves/USD/past"),
    quote: (await desk.get("/v1/treaties/cover/quote")).price,
    value: (await desk.get("/v1/portfolios/fund/risk")).value,
    occurred: (await desk.get("/v1/indexes/floods/events/Turia")).occurred,
    sites: (await desk.all("/v1/files/sites/unused")).map(({ sha256 }) => sha256),
  });
  const restored = await figures(fresh);
  expect(restored.prices.map(([, ...standing]) => standing)).toEqual([
    ["clear", 150],
    ["attached", 150],
    ["clear", null],
    ["clear", null],
  ]);
  expect(restored.pastCurves).toMatchObject([flat(0.02), flat(0.03)]);
  expect(restored.occurred).toMatch(/^2020-02-01/);
  const withoutTimes = (value) => JSON.stringify(value, (name, each) => (name === "updatedAt" ? undefined : each));
  expect(withoutTimes(restored)).toBe(withoutTimes(await figures(old)));

  const changes = await fresh.all("/v1/audit");
  await succeed("import backup", on(fresh));
  expect(await fresh.all("/v1/audit")).toEqual(changes);
  expect(receiver.received).toHaveLength(heard);
});

test("a restored broker's choice of columns is remembered", async () => {
  await fresh.upload("marks", "north", "next.csv", sheet(1, 86));
  expect((await fresh.get("/v1/bonds/marked/price")).mark.price).toBe(86);
});

test("a marketPrice can be dated anew, but nothing from a time when it cannot have held", async () => {
  const put = (path, days, body) => fresh.call("PUT", `/v1/${path}?since=${daysFromNow(days)}`, body);
  expect((await put("bonds/quoted", -2, circular({ marketPrice: 88 }))).body.marketPriceAt).toMatch(daysFromNow(-2));
  expect((await put("bonds/quoted", 2, circular({ marketPrice: 88 }))).body.detail).toMatch(/in the future/);
  expect((await put("bonds/marked", -2, circular())).body.detail).toMatch(/has none/);
  expect((await put("curves/USD", -2, flat(0.01))).body.detail).toMatch(/before the curve was last replaced/);
});

test("an edit on a stale version is refused, the trail shows the one that stood, and an import spares it", async () => {
  write({ "bonds/Ebro.json": bondOn("floods", { attachment: 180 }) });
  expect(await refusal("apply bonds --if-version 2", on(fresh))).toMatch(/"Ebro" is at version 1/);
  await succeed("apply bonds --if-version 1", on(fresh));
  expect(await refusal("delete bonds/Ebro --if-version 1", on(fresh))).toMatch(/at version 2/);
  expect(await succeed("audit bonds/Ebro", on(fresh))).toMatch(
    /first key \(\w{16}\) +edit +bonds\/Ebro +2 +trigger.attachment: 170 → 180$/m,
  );
  expect(await json(`audit --since ${daysFromNow(2)}`, on(fresh))).toEqual([]);
  expect(await refusal("import backup", on(fresh))).toMatch(/holds what the export does not: .*bonds\/Ebro/);
});

test("an import over a curve with another past warns", async () => {
  await fresh.apply({ "curves/EUR": flat(0.04) });
  expect(await succeed("import backup --replace", on(fresh))).toMatch(/other earlier EUR curves/);
});

test("a stack on kept storage reads the files, and sends the alerts, that the old one's queues had", async () => {
  const { platform } = old;
  answer = { status: 503, headers: { "retry-after": "600" } };
  await old.apply({ "bonds/late": bondOn("floods") });
  await eventually(
    async () => (await old.all("/v1/alerts")).find(({ data }) => data.bond === "late").deliveries[0].attempts[0],
  );
  await sqsOf(platform).send(new PurgeQueueCommand({ QueueUrl: platform.resources.queues.deliver }));
  const Bucket = platform.resources.buckets.uploads;
  await s3Of(platform).send(new PutBucketNotificationConfigurationCommand({ Bucket, NotificationConfiguration: {} }));
  await putInBucket(old, "loss-reports/floods/año 1+1.csv", lossReport(["Segura", 20, 5, 10, 10]));

  answer = 204;
  platform.setClock({ shift: 3_600_000 });
  expect(await platform.invoke("resume", {})).toEqual({
    filesToRead: ["loss-reports/floods/a.csv", "loss-reports/floods/año 1+1.csv"],
    filesMissing: [],
    deliveries: 1,
  });
  await platform.idle();
  expect(await old.get("/v1/bonds/ebro/price")).toMatchObject({ reportedIndex: 160, stale: false });
  const statuses = (await old.all("/v1/alerts")).flatMap(({ deliveries }) => deliveries.map(({ status }) => status));
  expect(new Set(statuses)).toEqual(new Set(["delivered"]));
});
