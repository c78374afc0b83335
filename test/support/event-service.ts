// Made-up FDSN event services on loopback, which take and refuse what USGS's and GeoNet's do.
import { once } from "node:events";
import { createServer } from "node:http";
import { DAY } from "../../shared/time.ts";

const iso = (time) => (typeof time === "number" ? new Date(time).toISOString() : time);

const feature = ({ id, ids = [id], longitude, latitude, depth, ...properties }) => ({
  type: "Feature",
  properties: { ...properties, ids: `,${ids.join()},`, type: "earthquake" },
  geometry: { type: "Point", coordinates: [longitude, latitude, depth] },
  id,
});

const element = ({ id, time, latitude, longitude, depth, mag, place }) => `<event publicID="smi:made.up/${id}">
  <description><text>${place}</text></description>
  <origin><time><value>${iso(time)}</value></time><depth><value>${1000 * depth}</value></depth>
    <latitude><value>${latitude}</value></latitude><longitude><value>${longitude}</value></longitude></origin>
  <magnitude><mag><value>${mag}</value></mag></magnitude></event>`;

const table = (header, separator, cells) => (events) =>
  `${[header, ...events.map((event) => cells(event).join(separator))].join("\n")}\n`;

export const FORMATS = {
  geojson: (events) => JSON.stringify({ type: "FeatureCollection", features: events.map(feature) }),
  csv: table("time,latitude,longitude,depth,mag,id,updated,place,type,status", ",", (event) => [
    ...[iso(event.time), event.latitude, event.longitude, event.depth, event.mag, event.id],
    ...[iso(event.updated), event.place, "earthquake", event.status],
  ]),
  text: table("#EventID | Time | Latitude | Longitude | Depth/km | Magnitude | EventLocationName", "|", (event) => [
    ...[
      event.id,
      iso(event.time).replace("Z", ""),
      event.latitude,
      event.longitude,
      event.depth,
      event.mag,
      event.place,
    ],
  ]),
  xml: (events) =>
    `<q:quakeml xmlns:q="q"><eventParameters>${events.map(element).join("\n")}</eventParameters></q:quakeml>`,
};

export const USGS = { formats: Object.keys(FORMATS), refuses: [] };
export const GEONET = {
  formats: ["text", "xml"],
  refuses: ["limit", "offset", "includedeleted"],
  most: 10_000,
  isStrict: true,
};

function answer({ rules, events }, query) {
  const { formats, refuses, ignores = [], most = 20_000, tooMany = 413, cap = Infinity, isStrict } = rules;
  const { omits = [] } = rules;
  if (!formats.includes(query.format) || refuses.some((name) => name in query)) return [400];
  const given = (name) => (ignores.includes(name) ? undefined : query[name]);
  const instant = (name) => Date.parse(`${given(name)}Z`);
  const least = Number(given("minmagnitude")) + (isStrict ? 1e-9 : 0);
  const first = Number(given("offset") ?? 1) - 1;
  const listed = events
    .filter(({ time }) => !(time < instant("starttime") || time > instant("endtime")))
    .filter(({ mag, updated }) => !(mag < least || updated < instant("updatedafter")))
    .filter(({ latitude }) => !(latitude < Number(query.minlatitude) || latitude > Number(query.maxlatitude)))
    .filter(({ status }) => status !== "deleted" || query.includedeleted === "true")
    .sort((a, b) => a.time - b.time)
    .slice(first, first + Math.min(cap, Number(given("limit") ?? Infinity)))
    // As at EMSC, a row may take up a place in a page and yet be left out of it.
    .filter(({ id }) => !omits.includes(id));
  if (rules.revises) for (const event of listed) event.updated++;
  if (listed.length > most) return [tooMany];
  return listed.length === 0 && query.format !== "geojson" ? [204] : [200, FORMATS[query.format](listed)];
}

/** An earthquake in central Chile, last revised now. */
export const eventOf = (id, daysAgo, mag, change = {}) => ({
  ...{ id, mag, time: Date.now() - Math.round(daysAgo * DAY), updated: Date.now() },
  ...{ latitude: -35, longitude: -72.5, depth: 25, place: "Made up", status: "reviewed" },
  ...change,
});

/** Set its `outage` to a status and a body, and it answers with those. */
export async function startEventService(rules, events = []) {
  const server = createServer((request, response) => {
    const query = Object.fromEntries(new URL(request.url, "http://127.0.0.1").searchParams);
    const [status, body] = service.outage ?? answer(service, query);
    service.queries.push({ ...query, status });
    response.writeHead(status).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const service = {
    rules,
    events,
    queries: [],
    outage: undefined,
    url: `http://127.0.0.1:${server.address().port}/query`,
    revise: (id, change) =>
      Object.assign(
        service.events.find((event) => event.id === id),
        { updated: Date.now() },
        change,
      ),
    close: () => server.close(),
  };
  return service;
}
