import { DynamoDBClient, PutItemCommand } from "@aws-sdk/client-dynamodb";
import { afterAll, expect, test } from "@jest/globals";
import { DAY } from "../../../shared/time.ts";
import { feedName } from "../../../shared/workflows/feed/name.ts";
import { emulatorOf } from "../../support/aws.ts";
import { chileZone } from "../../support/book.ts";
import { eventually, useDesk } from "../../support/desk.ts";
import { eventOf, FORMATS, startEventService, USGS } from "../../support/event-service.ts";

const service = await startEventService(USGS);
afterAll(service.close);

let judge = (_call) => undefined;
const feed = { catalog: "usgs", url: service.url, minMagnitude: 6, since: "2000-01-01" };
const desk = useDesk(() => ({
  feeds: [feed],
  intercept: (call) => (call.function === "feed" ? judge(call) : undefined),
}));

async function follow() {
  const failure = await desk.platform.invoke("feed", {}).then(
    () => undefined,
    (error) => error,
  );
  await desk.platform.idle();
  return failure;
}

const held = async () => (await desk.get("/v1/zones/chile/earthquakes")).items.map(({ id }) => id);
const isBehind = async () => (await desk.get("/v1/zones/chile")).notices.some(({ code }) => code === "feed-behind");

/** Leaves the feed as an earlier release did. */
async function storeState(format, state) {
  const Item = {
    pk: { S: "feeds" },
    sk: { S: feedName(feed) },
    format: { N: String(format) },
    version: { N: "1" },
    body: { S: JSON.stringify(state) },
  };
  const table = new DynamoDBClient(emulatorOf(desk.platform, "dynamodb"));
  await table.send(new PutItemCommand({ TableName: desk.platform.resources.table, Item }));
}

let issues = 0;
function issueAgain() {
  const ids = [`issue${issues}a`, `issue${++issues}a`];
  service.events = [eventOf(ids[1], 1, 7.6, { ids })];
  return ids[1];
}

test("a figure that waits for a feed says what holds the feed up", async () => {
  await desk.apply({ "zones/chile": chileZone });
  service.outage = [503];
  await follow();
  service.outage = undefined;
  expect(await desk.get("/v1/zones/chile")).toMatchObject({ state: "waiting", reason: expect.stringContaining("503") });
});

test("a run ends as a clean one after the next, whichever of its calls fails before or after it takes effect", async () => {
  issueAgain();
  await follow();
  const writes = new Set();
  const faults = [];
  let calls = 0;
  judge = ({ action, body }) => {
    const isWrite = action.startsWith("Put");
    if (isWrite) writes.add(/"pk":\{"S":"(\w+)/.exec(body)?.[1] ?? action);
    calls++;
    faults.push(...(isWrite ? ["before", "after"] : ["before"]).map((when) => ({ at: calls, when })));
  };
  issueAgain();
  await follow();
  expect(writes).toEqual(new Set(["PutObject", "feeds", "backlogs"]));

  for (const { at, when } of faults) {
    const id = issueAgain();
    calls = 0;
    judge = () => (++calls === at ? when : undefined);
    await follow();
    judge = () => undefined;
    expect([at, when, await follow(), await held(), await isBehind()]).toEqual([at, when, undefined, [id], false]);
  }
});

test("a run that cannot write its file says so, and loses nothing", async () => {
  const id = issueAgain();
  judge = ({ action }) => (action === "PutObject" ? "before" : undefined);
  expect([await follow(), await isBehind()]).toEqual([expect.anything(), true]);
  judge = () => undefined;
  await follow();
  expect([await held(), await isBehind()]).toEqual([[id], false]);
});

test("a feed of format 1 that holds an earthquake under two ids mends that, and misses no change", async () => {
  for (const { filename } of await desk.all("/v1/files/catalogs/usgs"))
    await desk.remove(`/v1/files/catalogs/usgs/${filename}`);
  const updated = Date.now() - 9 * DAY;
  const [first, next, lowered] = ["at1first", "us2next", "lowered1"].map((id, n) =>
    eventOf(id, n < 2 ? 10 : 20, 7.6, { updated }),
  );
  const filename = `${feedName(feed)}-history-1.csv`;
  await desk.upload("catalogs", "usgs", filename, FORMATS.csv([lowered, first, next]));
  expect(await held()).toHaveLength(3);
  await storeState(1, { syncedAt: Date.now() - 2 * DAY, filenames: [filename] });

  service.events = [
    { ...next, ids: [first.id, next.id] },
    { ...lowered, mag: 5, updated: Date.now() - DAY },
  ];
  await follow();
  expect((await desk.get("/v1/zones/chile/earthquakes")).items).toMatchObject([{ magnitude: 5 }, { id: next.id }]);
});

test("a feed that an earlier release stopped at a short page fetches the rest", async () => {
  const filenames = (await desk.all("/v1/files/catalogs/usgs")).map(({ filename }) => filename);
  await storeState(2, { syncedAt: Date.now(), filenames, dialect: { format: "geojson", paging: "offset" } });
  service.rules = { ...USGS, cap: 2 };
  service.events.push(...[5, 4, 3].map((ago) => eventOf(`missed${ago}a`, ago, 6.5, { updated: Date.now() - DAY })));
  await follow();
  expect([await held(), await isBehind()]).toEqual([
    ["lowered1", "us2next", "missed5a", "missed4a", "missed3a"],
    false,
  ]);
});

test("a file that is withdrawn while the feed runs leaves it behind until the next run", async () => {
  const before = await held();
  const { filename } = (await desk.all("/v1/files/catalogs/usgs")).at(-1);
  judge = async ({ action, body }) => {
    if (action !== "PutItem" || !body.includes('"pk":{"S":"feeds"')) return;
    judge = () => undefined;
    await desk.remove(`/v1/files/catalogs/usgs/${filename}`);
    await eventually(isBehind, 10);
  };
  await follow();
  expect(await isBehind()).toBe(true);
  await follow();
  expect([await held(), await isBehind()]).toEqual([before, false]);
});
