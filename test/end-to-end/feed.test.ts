import { PutObjectCommand } from "@aws-sdk/client-s3";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { DAY } from "../../shared/time.ts";
import { useTerminal } from "../cli/support.ts";
import { s3Of } from "../support/aws.ts";
import { chileLikeCatalog, chileZone, floodClass, parametricOn, treatyOn } from "../support/book.ts";
import { useDesk } from "../support/desk.ts";
import { eventOf, FORMATS, GEONET, startEventService, USGS } from "../support/event-service.ts";
import { startReceiver } from "../support/receiver.ts";
import { troubles } from "./faults/support.ts";

const history = () =>
  Array.from({ length: 7 }, (_, k) => eventOf(`old${k}`, 400 - 50 * k, 6 + k / 10, { updated: Date.now() - 20 * DAY }));
const HISTORY = ["old1 6.1", "old2 6.2", "old3 6.3", "old4 6.4", "old5 6.5", "old6 6.6"];

// Each catalog has a service, a zone and a bond of its name.
const services = {
  usgs: await startEventService(USGS, history()),
  csv: await startEventService(USGS, history()),
  geonet: await startEventService({ ...GEONET, most: 3 }, history()),
};
const { usgs, geonet } = services;
const SETTINGS = { usgs: { pageSize: 3, ignoreRows: ["seen1to"] }, csv: { format: "csv" }, geonet: {} };
const names = Object.keys(services);
const feeds = names.map((catalog) => ({
  ...{ catalog, url: services[catalog].url, minMagnitude: 6.1, since: "2000-01-01", area: chileZone.area },
  ...SETTINGS[catalog],
}));
const { intercept, fail, seen } = troubles();
const desk = useDesk(() => ({ feeds, intercept }));
const { run, json, succeed } = useTerminal();
const receiver = await startReceiver(() => 204);
afterAll(() => [receiver, ...Object.values(services)].map((server) => server.close()));

const HALF = { type: "parametric", boxes: [{ area: chileZone.area, steps: [{ magnitude: 7.5, payout: 0.5 }] }] };

const supposed = { earthquakes: [{ latitude: -35, longitude: -72.5, depth: 25, magnitude: 8.2 }] };

// Few rows keep each refit quick.
const large = chileLikeCatalog()
  .split("\n")
  .filter((line, at) => at === 0 || line.split(",")[4] >= 6.5);

async function storeBook(catalogs) {
  const completeness = chileZone.completeness.slice(1);
  for (const name of catalogs) {
    await desk.send("catalogs", name, "history.csv", large.join("\n"));
    await desk.apply({
      [`zones/${name}`]: { ...chileZone, completeness, catalog: name },
      [`bonds/${name}`]: parametricOn(name, { trigger: { ...HALF, zone: name } }),
    });
  }
}

beforeAll(() => storeBook([...names, "uploaded"]));
afterEach(() => {
  for (const name of names) services[name].outage = undefined;
});

async function follow() {
  try {
    await desk.platform.invoke("feed", {});
  } finally {
    await desk.platform.idle();
  }
}

const held = async (name) =>
  (await desk.get(`/v1/zones/${name}/earthquakes`)).items
    .filter(({ id }) => !id.startsWith("synthetic"))
    .map(({ id, magnitude }) => `${id} ${magnitude}`);
const price = (name) => desk.get(`/v1/bonds/${name}/price`);
const paid = async (name) => (await price(name)).earthquakes.map(({ id, payout }) => `${id} ${payout}`);
const alertsOn = async (name) =>
  (await desk.all("/v1/alerts")).filter(({ data }) => data.bond === name).map(({ type }) => type);
const each = (change) => names.map((name) => change(services[name]));
const all = (read) => Promise.all(names.map(read));
const ofFeeds = ({ notices }) => notices.filter(({ code }) => code.startsWith("feed-"));
const saying = (code, words) => [{ code, level: "warning", message: expect.stringMatching(words) }];

test("the history is fetched by offset, or by time where that is refused, with its least magnitude", async () => {
  for (const name of names) expect(await held(name)).toEqual(HISTORY);
  expect(usgs.queries.map(({ format, offset }) => `${format} ${offset}`)).toEqual([
    "geojson 1",
    "geojson 4",
    "geojson 7",
  ]);
  expect(geonet.queries.map(({ status }) => status)).toEqual(expect.arrayContaining([400, 413, 200]));
  for (const name of names) expect(ofFeeds(await price(name))).toEqual([]);
});

test("a run that learns only of later stamps uploads nothing, and repeats no refused query", async () => {
  const uploads = await desk.all("/v1/uploads");
  for (const name of names) services[name].revise("old3", {});
  geonet.queries = [];
  await follow();
  expect(await desk.all("/v1/uploads")).toEqual(uploads);
  expect(geonet.queries.map(({ status }) => status)).not.toContain(400);
});

describe("an earthquake that is issued again under a new id", () => {
  test("triggers, while one below the selection is left out", async () => {
    each(({ events }) => events.push(eventOf("at1first", 1, 7.7), eventOf("small1", 2, 3)));
    await follow();
    expect(await all(held)).toEqual(each(() => [...HISTORY, "at1first 7.7"]));
    expect(await all(alertsOn)).toEqual(each(() => ["bond.attached"]));
  });

  test("pays once and raises no second alert, whether or not the service gives aliases", async () => {
    each(({ revise }) => revise("at1first", { id: "us2next", mag: 7.6, ids: ["at1first", "us2next"] }));
    await follow();
    expect(await all(paid)).toEqual(each(() => ["us2next 0.5"]));
    expect(await all(alertsOn)).toEqual(each(() => ["bond.attached"]));
  });

  test("pays nothing once deleted, whether the service says so or only drops it", async () => {
    each(({ revise }) => revise("us2next", { status: "deleted", ids: ["us2next"] }));
    await follow();
    expect(await all(held)).toEqual(each(() => HISTORY));
    expect(await all(alertsOn)).toEqual(each(() => ["bond.reverted", "bond.attached"]));
  });

  test("comes back if it is restored, and goes if its next id is below the selection", async () => {
    each(({ revise }) => revise("us2next", { status: "reviewed" }));
    await follow();
    expect(await all(paid)).toEqual(each(() => ["us2next 0.5"]));
    each(({ revise }) => revise("us2next", { id: "us3last", mag: 5.2, ids: ["us2next", "us3last"] }));
    await follow();
    expect(await all(paid)).toEqual(each(() => []));
  });

  test("counts once in uploads too, though the two lie too far apart to be matched", async () => {
    const first = eventOf("at1first", 1, 7.7);
    const next = eventOf("us2next", 1, 7.6, {
      latitude: -38,
      ids: ["at1first", "us2next"],
      updated: first.updated + 1,
    });
    await desk.upload("catalogs", "uploaded", "monday.geojson", FORMATS.geojson([first]));
    await desk.upload("catalogs", "uploaded", "tuesday.geojson", FORMATS.geojson([next]));
    expect(await paid("uploaded")).toEqual(["us2next 0.5"]);
  });

  test("is warned of where one file has both ids and no aliases: on the price, and in the alert even without a price", async () => {
    const twice = [eventOf("at1first", 1, 7.7), eventOf("us2next", 1, 7.6)];
    const terms = { trigger: { ...HALF, zone: "uploaded" }, interestRate: undefined };
    await desk.apply({ "bonds/without-curve": parametricOn("uploaded", terms) });
    await desk.remove("/v1/files/catalogs/uploaded/tuesday.geojson");
    await desk.upload("catalogs", "uploaded", "tuesday.csv", FORMATS.csv(twice));
    await desk.platform.idle();
    const alerts = (await desk.all("/v1/alerts")).filter(({ type }) => type === "bond.exhausted");
    expect(alerts.map(({ data }) => data.price === null).sort()).toEqual([false, true]);
    for (const { notices } of [await price("uploaded"), ...alerts.map(({ data }) => data)]) {
      expect(notices).toEqual(expect.arrayContaining(saying("possible-double-payout", /at1first.*us2next/)));
    }
    await desk.remove("/v1/bonds/without-curve");
  });
});

describe("a row that cannot be read", () => {
  test("is passed over in silence if it is far away, small or seen to", async () => {
    usgs.events.push(
      eventOf("far1away", 3, 7, { latitude: 40, depth: 5000 }),
      eventOf("tiny1", 3, 2, { latitude: 135 }),
      eventOf("seen1to", 3, 7, { depth: 5000 }),
      eventOf("sound1", 2, 6.8),
    );
    await follow();
    expect(await held("usgs")).toContain("sound1 6.8");
    expect(ofFeeds(await price("usgs"))).toEqual([]);
    expect(desk.log()).toContain("far1away");
  });

  test("is warned of if it may count or revises one that does, and holds up no other", async () => {
    usgs.events.push(eventOf("great1", 4, 8.1, { latitude: 135 }), eventOf("sound2", 3.5, 6.9));
    usgs.revise("sound1", { mag: 4, depth: 5000 });
    await follow();
    expect(await held("usgs")).toEqual(expect.arrayContaining(["sound2 6.9", "sound1 6.8"]));
    expect(ofFeeds(await price("usgs"))).toEqual(
      saying("feed-unread-rows", /great1 \(magnitude 8.1, .*"135"\); sound1/),
    );
  });

  test("is asked for until it is mended, though the mend shows as no change", async () => {
    for (const id of ["great1", "sound1"]) usgs.revise(id, { updated: Date.now() - DAY });
    await follow();
    expect(ofFeeds(await price("usgs"))).toHaveLength(1);
    usgs.revise("great1", { latitude: -35, updated: Date.now() - DAY });
    usgs.revise("sound1", { depth: 25, updated: Date.now() - DAY });
    await follow();
    expect(await paid("usgs")).toEqual(["great1 0.5"]);
    expect(await held("usgs")).toContain("sound1 4");
    expect(ofFeeds(await price("usgs"))).toEqual([]);
  });
});

describe("a feed that is behind", () => {
  test("is named by all that rests on its catalog and by nothing else, until it has caught up", async () => {
    const quake = { ...floodClass, occurrence: { type: "zone", zone: "usgs", minMagnitude: 8.5 } };
    await desk.apply({
      "indexes/quakes": { currency: "EUR", classes: [quake] },
      "treaties/cover": treatyOn("quakes"),
      "portfolios/book": { positions: [{ bond: "usgs", face: 1e5 }] },
    });
    usgs.revise("great1", { status: "deleted" });
    usgs.revise("old1", { mag: 5.2 });
    usgs.outage = [503];
    await expect(follow()).rejects.toThrow(/503/);

    const lines = await desk.all("/v1/prices");
    const paths = ["bonds/usgs/price", "zones/usgs", "indexes/quakes", "treaties/cover/quote", "portfolios/book/risk"];
    const answers = [
      ...(await Promise.all(paths.map((path) => desk.get(`/v1/${path}`)))),
      ...(await desk.all("/v1/quotes")),
      lines.find(({ bond }) => bond === "usgs"),
      await desk.post("/v1/indexes/quakes/aggregate", { horizon: 1 }),
      await desk.get(`/v1/bonds/usgs/price?asOf=${new Date().toISOString()}`),
      await desk.post("/v1/bonds/usgs/what-if", supposed),
    ];
    for (const answer of answers)
      expect(ofFeeds(answer)).toEqual(saying("feed-behind", /"usgs".*answered 503.*since 20/));
    expect(lines.filter((line) => ofFeeds(line).length > 0)).toHaveLength(1);

    usgs.outage = undefined;
    await follow();
    expect(await held("usgs")).toContain("old1 5.2");
    expect(await price("usgs")).toMatchObject({ status: "clear" });
    expect(ofFeeds(await price("usgs"))).toEqual([]);
    for (const path of ["portfolios/book", "treaties/cover", "indexes/quakes"]) await desk.remove(`/v1/${path}`);
  });

  test("says so if its runs just stop, and a price is still one read", async () => {
    desk.platform.setClock({ shift: 2 * 3_600_000 });
    await price("csv");
    seen.length = 0;
    const late = await price("csv");
    desk.platform.setClock({ shift: 0 });
    expect(ofFeeds(late)).toEqual(saying("feed-behind", /not finished a run on time/));
    expect(seen.filter((call) => call.startsWith("price "))).toHaveLength(1);
  });

  test("says so while its file has not been taken in, and sends the file again", async () => {
    const trouble = fail(/^ingest PutObject/);
    usgs.events.push(eventOf("great2", 0.5, 8));
    await follow();
    trouble.lift();
    expect(await paid("usgs")).toEqual([]);
    expect(ofFeeds(await price("usgs"))).toEqual(saying("feed-behind", /has not been taken in/));
    await follow();
    expect(await paid("usgs")).toEqual(["great2 0.5"]);
    expect(ofFeeds(await price("usgs"))).toEqual([]);
  });

  test("takes neither a web page nor a service that has lost its data for a list of deletions", async () => {
    geonet.rules = GEONET;
    geonet.events.push(...[1, 2, 3, 4, 5, 6].map((n) => eventOf(`swarm${n}`, 5 + n, 6.2)));
    await follow();
    for (const outage of [[200, "<html>Back soon</html>"], [204]]) {
      geonet.outage = outage;
      await expect(follow()).rejects.toThrow();
      expect(await held("geonet")).toHaveLength(12);
      expect(ofFeeds(await price("geonet"))).toEqual(saying("feed-behind", /no catalog|no longer lists/));
    }
  });
});

describe("no gap between files is found", () => {
  const gaps = ({ notices }) => notices.filter(({ code }) => code === "catalog-gap");

  test("in the quiet months between a feed's own", async () => {
    await desk.remove("/v1/files/catalogs/csv/history.csv");
    await desk.platform.idle();
    expect((await desk.all("/v1/files/catalogs/csv")).length).toBeGreaterThan(1);
    expect(gaps(await desk.get("/v1/zones/csv"))).toEqual([]);
  });

  test("before a supposed earthquake, years after a catalog of one file ends", async () => {
    for (const name of ["monday.geojson", "tuesday.csv"]) await desk.remove(`/v1/files/catalogs/uploaded/${name}`);
    await desk.upload(
      "catalogs",
      "uploaded",
      "history.csv",
      large.filter((line) => !line.startsWith("202")).join("\n"),
    );
    const { after } = await desk.post("/v1/bonds/uploaded/what-if", supposed);
    expect([after.principalLost, gaps(after)]).toEqual([0.5, []]);
  });
});

describe("after an export, an earthquake strikes, others are deleted or revised, and the oldest leaves the service", () => {
  const NOW = ["old1 6.1", "old2 6.2", "old3 5.2", "old5 6.8", expect.stringMatching(/^old6/), "struck1 7.7"];
  const here = () => ({ env: { CATDESK_URL: desk.platform.url, CATDESK_API_KEY: desk.platform.apiKey } });
  const heard = () => receiver.received.splice(0).map(({ body }) => body.data.bond);
  const warnings = () => all(async (name) => ofFeeds(await price(name)));
  const ownFiles = async (name) =>
    (await desk.all(`/v1/files/catalogs/${name}`)).map(({ filename }) => filename).filter((each) => /^fdsn/.test(each));

  async function emptyPlatform() {
    each((service) => Object.assign(service, { outage: [503] }));
    await desk.platform.reset();
    await expect(follow()).rejects.toThrow(/503/);
    each((service) => Object.assign(service, { outage: undefined }));
  }

  async function expectMended() {
    await follow();
    expect(await all(held)).toEqual(each(() => NOW));
    expect(await all(paid)).toEqual(each(() => ["struck1 0.5"]));
    expect(await warnings()).toEqual(each(() => []));
  }

  beforeAll(async () => {
    await emptyPlatform();
    each((service) => Object.assign(service, { events: history() }));
    await follow();
    // These rows have no stamps, so only the order of upload decides between them and the feed's.
    const [old5, old6] = usgs.events.slice(5);
    await desk.upload("catalogs", "usgs", "corrected.txt", FORMATS.text([old5, { ...old6, mag: 6.9 }]));
    await storeBook(names);
    await desk.apply({ "webhooks/desk": { url: receiver.url, bonds: ["usgs", "geonet"] } });
    await succeed("export backup", here());
    each((service) => {
      service.events = [...service.events.slice(2), eventOf("struck1", 1, 7.7)];
      // A deleted origin need not keep the size by which the feed selects.
      service.revise("old4", { status: "deleted", mag: 0, updated: Date.now() - DAY });
      service.revise("old5", { mag: 6.8, updated: Date.now() - DAY });
      service.revise("old3", { mag: 5.2, updated: Date.now() - DAY });
    });
  });

  test("a restore before the feed's first run ends with all that either holds", async () => {
    await emptyPlatform();
    await succeed("import backup", here());
    await expectMended();
    expect(await held("usgs")).toContain("old6 6.9");
    expect(heard().sort()).toEqual(["geonet", "usgs"]);
  });

  test("a restore after it does too, and sends and names the breach that nobody has heard of", async () => {
    await emptyPlatform();
    await follow();
    const { status, stdout } = await run("import backup", here());
    expect([status, stdout]).toEqual([0, expect.stringMatching(/bonds\/usgs was clear .* attached/s)]);
    expect(await all(paid)).toEqual(each(() => ["struck1 0.5"]));
    expect(await warnings()).toEqual(each(() => saying("feed-behind", /something else has changed its files/)));
    await expectMended();
    expect(await held("usgs")).toContain("old6 6.9");
    expect(heard().sort()).toEqual(["geonet", "usgs"]);
  });

  test("a repeat sends no file and no alert, with or without --replace", async () => {
    for (const flag of ["", " --replace"]) expect((await json(`import backup${flag}`, here())).uploads).toEqual([]);
    await expectMended();
    expect(heard()).toEqual([]);
  });

  test("a feed whose file is overwritten by the export's is behind until it has fetched again", async () => {
    await succeed("apply backup/book", here());
    expect(await all(paid)).toEqual(each(() => []));
    expect(await warnings()).toEqual(each(() => saying("feed-behind", /changed its files/)));
    usgs.outage = [503];
    await expect(follow()).rejects.toThrow(/503/);
    expect(ofFeeds(await price("usgs"))).toEqual(saying("feed-behind", /503/));
    usgs.outage = undefined;
    await expectMended();
  });

  test("so is one whose files are withdrawn, and one whose files are spoilt in the bucket mends them", async () => {
    for (const filename of await ownFiles("usgs"))
      if (!filename.includes("restored")) await desk.remove(`/v1/files/catalogs/usgs/${filename}`);
    const Bucket = desk.platform.resources.buckets.uploads;
    for (const filename of await ownFiles("geonet"))
      await s3Of(desk.platform).send(new PutObjectCommand({ Bucket, Key: `catalogs/geonet/${filename}`, Body: "?" }));
    await desk.platform.idle();
    expect(ofFeeds(await price("usgs"))).toEqual(saying("feed-behind", /changed its files/));
    await expectMended();
  });

  test("the next run asks only for changes and recent earthquakes", async () => {
    each((service) => Object.assign(service, { queries: [] }));
    await follow();
    const asked = each(({ queries }) => queries).flat();
    expect(
      asked.filter((query) => !query.updatedafter && !(Date.parse(query.starttime) > Date.now() - 31 * DAY)),
    ).toEqual([]);
  });
});
