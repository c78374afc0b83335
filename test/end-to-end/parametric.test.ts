import { afterAll, beforeAll, expect, test } from "@jest/globals";
import {
  bondOn,
  chileLikeCatalog,
  chileZone,
  daysFromNow,
  earthquakes,
  floodClass,
  parametricOn,
} from "../support/book.ts";
import { checkWebhookBody, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";

const desk = useDesk();
const receiver = await startReceiver();
afterAll(receiver.close);

const price = (bond = "box") => desk.get(`/v1/bonds/${bond}/price`);
const great = { ...floodClass, name: "great", occurrence: { type: "zone", zone: "chile", minMagnitude: 8 } };

/** Uploads earthquakes, and gives the alerts that they cause. */
async function alertsAfter(filename, text, catalog = "usgs") {
  const seen = receiver.received.length;
  await desk.upload("catalogs", catalog, filename, text);
  await desk.platform.idle();
  const bodies = receiver.received.slice(seen).map(({ body }) => body);
  for (const body of bodies) await checkWebhookBody(desk.platform.url, body);
  return bodies;
}

beforeAll(async () => {
  await desk.apply({
    "webhooks/all": { url: receiver.url },
    "zones/chile": chileZone,
    "bonds/box": parametricOn("chile"),
    "indexes/quake": { currency: "EUR", classes: [great] },
    "bonds/industry": bondOn("quake"),
  });
  await desk.upload("catalogs", "usgs", "history.csv", chileLikeCatalog());
});

test("a parametric bond is priced from its zone's fit, with its burn beside it", async () => {
  const { status, expectedLoss, annualExpectedLoss } = await price();
  const analysis = await desk.get("/v1/bonds/box/analysis");
  expect(status).toBe("clear");
  expect(expectedLoss).toBeGreaterThan(0.001);
  expect(analysis.annualExpectedLoss).toBe(annualExpectedLoss);
  expect(analysis.burn.years.length).toBeGreaterThan(70);
  expect(
    (await desk.get("/v1/zones/chile/earthquakes?minMagnitude=7")).items.every(({ magnitude }) => magnitude >= 7),
  ).toBe(true);
});

test("a supposed earthquake moves both kinds of bond, and stores and sends nothing", async () => {
  const before = await desk.all("/v1/prices");
  const whatIf = { earthquakes: [{ latitude: -35, longitude: -72.5, depth: 25, magnitude: 8.2 }] };
  expect((await desk.post("/v1/bonds/box/what-if", whatIf)).after).toMatchObject({
    status: "attached",
    principalLost: 0.3,
  });
  const industry = await desk.post("/v1/bonds/industry/what-if", whatIf);
  expect(industry.after.expectedIndex - industry.before.expectedIndex).toBeCloseTo(Math.exp(4.3 + 0.6 ** 2 / 2), -0.5);
  const far = await desk.post("/v1/bonds/box/what-if", {
    earthquakes: [{ latitude: 35, longitude: 139, magnitude: 9 }],
  });
  expect(far).toMatchObject({ after: { status: "clear" }, change: 0 });
  // Of two great earthquakes the second is an aftershock, and a report on another event replaces neither.
  const twice = await desk.post("/v1/bonds/industry/what-if", {
    earthquakes: [8.4, 8.2].map((magnitude) => ({ ...whatIf.earthquakes[0], magnitude })),
    reports: [{ event: "Earlier", occurred: daysFromNow(-300), reported: 1, ultimate: 1 }],
  });
  expect(twice.after.expectedIndex - twice.before.expectedIndex).toBeCloseTo(2 * Math.exp(4.3 + 0.6 ** 2 / 2), -0.5);
  await desk.platform.idle();
  expect(await desk.all("/v1/prices")).toEqual(before);
  expect(await desk.all("/v1/alerts")).toEqual([]);
});

test("an earthquake in the box attaches the bond, with an alert that names it", async () => {
  const alerts = await alertsAfter(
    "first.csv",
    earthquakes({ id: "q1", daysAgo: 20, mag: 8.1, updated: daysFromNow(-20) }),
  );
  expect(alerts).toMatchObject([
    { type: "bond.attached", data: { bond: "box", principalLost: 0.3, earthquake: { id: "q1", magnitude: 8.1 } } },
  ]);
  expect((await price()).change.reportedLosses).toBeLessThan(-25);
});

test("an index bond warns of an earthquake that has no loss report yet", async () => {
  expect((await price("industry")).warnings.join()).toMatch(/M8\.1 earthquake .* no loss report/);
});

test("another agency's account of the same earthquake pays nothing more", async () => {
  expect(
    await alertsAfter("other.csv", earthquakes({ id: "other-7", daysAgo: 20, mag: 8.2, latitude: -35.1 })),
  ).toEqual([]);
  expect((await price()).principalLost).toBe(0.3);
  await desk.remove("/v1/files/catalogs/usgs/other.csv");
});

test("a second step is announced though the status stays, and a past earthquake can be supposed again", async () => {
  const alerts = await alertsAfter("second.csv", earthquakes({ id: "q2", daysAgo: 10, mag: 8.3 }));
  expect(alerts).toMatchObject([
    { type: "bond.payout-increased", data: { principalLost: 0.6, earthquake: { id: "q2" } } },
  ]);
  expect((await desk.post("/v1/bonds/box/what-if", { pastEvents: [{ event: "q2" }] })).after.principalLost).toBeCloseTo(
    0.9,
    12,
  );
  expect((await desk.get(`/v1/bonds/box/price?asOf=${daysFromNow(-15)}`)).principalLost).toBe(0.3);
});

test("a deletion and a relocation each revert a payout, and an older revision does not bring it back", async () => {
  const deleted = await alertsAfter("second.csv", earthquakes({ id: "q2", daysAgo: 10, mag: 8.3, status: "deleted" }));
  expect(deleted).toMatchObject([{ type: "bond.reverted", data: { status: "attached", earthquake: { id: "q2" } } }]);
  const moved = await alertsAfter(
    "revised.csv",
    earthquakes({ id: "q1", daysAgo: 20, mag: 8.1, latitude: -38.2, updated: daysFromNow(-2) }),
  );
  expect(moved).toMatchObject([{ type: "bond.reverted", data: { status: "clear", earthquake: { id: "q1" } } }]);
  expect(
    await alertsAfter("old.csv", earthquakes({ id: "q1", daysAgo: 20, mag: 8.1, updated: daysFromNow(-19) })),
  ).toEqual([]);
});

test("a jump from clear to exhausted sends both alerts, even where the zone cannot be fitted", async () => {
  await desk.apply({
    "zones/sparse": { ...chileZone, catalog: "sparse", completeness: undefined },
    "bonds/thin": parametricOn("sparse"),
  });
  const alerts = await alertsAfter("one.csv", earthquakes({ id: "q9", daysAgo: 1, mag: 8.8 }), "sparse");
  expect(alerts.map(({ type }) => type)).toEqual(["bond.attached", "bond.exhausted"]);
  expect(await price("thin")).toMatchObject({ status: "exhausted", price: 0 });
});

test("a linear, banded grid is priced, and an earthquake that may be counted twice is named in its alert", async () => {
  const steps = [
    { magnitude: 7.5, payout: 0.1 },
    { magnitude: 8.5, payout: 0.6 },
  ];
  const boxes = Array.from({ length: 80 }, (_, i) => {
    const [south, west] = [-37.5 + (i % 8), -75.25 + (Math.floor(i / 8) % 5)];
    const band = i < 40 ? { maxDepth: 50 } : { minDepth: 50, maxDepth: 100 };
    return { area: { south, north: south + 1, west, east: west + 1 }, ...band, payout: "linear", steps };
  });
  await desk.apply({ "bonds/grid": parametricOn("chile", { trigger: { type: "parametric", zone: "chile", boxes } }) });
  await desk.platform.idle();
  expect((await price("grid")).expectedLoss).toBeGreaterThan((await price()).expectedLoss / 2);
  const alerts = await alertsAfter(
    "twice.csv",
    earthquakes({ id: "one", daysAgo: 3, mag: 7.7 }, { id: "again", daysAgo: 3, mag: 7.6 }),
  );
  const warnings = expect.arrayContaining([expect.stringMatching(/(one|again) \(M7.\d\) and (one|again) \(M7.\d\)/)]);
  expect(await price("grid")).toMatchObject({ principalLost: 0.35, warnings });
  expect(alerts).toMatchObject([{ data: { bond: "grid", warnings } }]);
});
