import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { nextStep } from "../../../shared/workflows/feed/paging.ts";
import { eventOf, GEONET, startEventService, USGS } from "../../support/event-service.ts";

// A quiet decade, and then a swarm within one day.
const events = Array.from({ length: 260 }, (_, n) => eventOf(`made${n}up`, n < 60 ? 3650 - 60 * n : 9 - n / 300, 6));
const service = await startEventService(USGS, events);
beforeAll(() => Object.assign(process.env, { CATDESK_LOCAL: "1" }));
afterAll(() => {
  delete process.env.CATDESK_LOCAL;
  service.close();
});

async function list(rules, settings = {}, known = undefined) {
  Object.assign(service, { rules, queries: [] });
  const feed = { catalog: "made-up", url: service.url, minMagnitude: 6, since: "1900-01-01", ...settings };
  const ids = new Set();
  let dialect = known;
  for (let cursor = { offset: 1 }; cursor && service.queries.length < 200; ) {
    const step = await nextStep(feed, dialect, { from: Date.UTC(1900, 0), selected: true }, cursor);
    for (const { id } of step.page?.events ?? []) ids.add(id);
    [dialect, cursor] = [step.dialect, step.next];
  }
  return { ids, dialect };
}

test.each([
  ["pages by offset", USGS, { pageSize: 65 }, "geojson offset"],
  ["has CSV but no GeoJSON", { ...USGS, formats: ["csv"] }, {}, "csv offset"],
  ["refuses limit and offset, and answers 413", { ...GEONET, most: 40 }, {}, "text time"],
  ["does so in QuakeML", { ...GEONET, most: 90 }, { format: "xml" }, "xml time"],
  ["answers 400 to too many", { ...GEONET, most: 40, tooMany: 400 }, {}, "text time"],
  ["answers 413 though it has a limit", { ...USGS, most: 90 }, {}, "geojson offset"],
  ["ignores limit and offset", { ...USGS, ignores: ["limit", "offset"] }, { pageSize: 50 }, "geojson time"],
  ["ignores offset alone", { ...USGS, ignores: ["offset"] }, { pageSize: 50 }, "geojson time"],
  [
    "ignores offset, and revises its rows between replies",
    { ...USGS, ignores: ["offset"], revises: true },
    {},
    "geojson time",
  ],
  ["cuts a page at 100 without a word", { ...USGS, cap: 100 }, {}, "geojson offset"],
  ["cuts a stretch of time so", { ...GEONET, cap: 100 }, {}, "text time"],
  ["cuts a page a few rows short", { ...USGS, cap: 97 }, { pageSize: 100 }, "geojson offset"],
  ["cuts a stretch of time at no round number", { ...GEONET, cap: 97 }, {}, "text time"],
  ["does so and ignores offset", { ...USGS, cap: 97, ignores: ["offset"] }, {}, "geojson time"],
])("every earthquake comes from a service that %s", async (_name, rules, settings, expected) => {
  const { ids, dialect } = await list(rules, settings);
  expect(ids).toEqual(new Set(events.map(({ id }) => id)));
  expect(`${dialect.format} ${dialect.paging}`).toBe(expected);
  expect(service.queries.length).toBeLessThan(120);
});

test("rows that a service leaves out of its pages cost none of the others", async () => {
  const omits = [3, 40, 99, 100, 258].map((n) => events[n].id);
  const { ids } = await list({ ...USGS, omits }, { pageSize: 100 });
  expect(ids).toEqual(new Set(events.map(({ id }) => id).filter((id) => !omits.includes(id))));
});

test.each([
  [USGS, { format: "geojson", paging: "offset" }],
  [GEONET, { format: "text", paging: "time" }],
])("a listing that fits a page takes one more request, and an empty one none (%#)", async (rules, known) => {
  await list(rules, {}, known);
  expect(service.queries).toHaveLength(2);
  await list(rules, { minMagnitude: 9 }, known);
  expect(service.queries).toHaveLength(1);
});

test("a format that has worked is never given up for a poorer one", async () => {
  const known = { format: "geojson", paging: "offset" };
  await expect(list({ ...USGS, formats: ["text"] }, {}, known)).rejects.toThrow("answered 400");
});

test("a service that finds even one second too much is a failure, not an endless search", async () => {
  await expect(list({ ...GEONET, most: -1 })).rejects.toThrow("answered 413");
});

test.each([
  [USGS, "185"],
  [GEONET, "-175"],
])("an area across the date line is put as each service wants it (%#)", async (rules, east) => {
  await list(rules, { area: { south: -50, north: -30, west: 165, east: -175 } });
  expect(service.queries.at(-1)).toMatchObject({ minlongitude: "165", maxlongitude: east });
});
