// Makes the sample of today's storage format, from made-up data: `npm run build && node scripts/node24.js test/stored-data/make-sample.ts`.
// Add `--replace` to remake the sample of a format that has not been released.

import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DeleteObjectCommand } from "@aws-sdk/client-s3";
import { startPlatform } from "../../infra/local/platform.ts";
import { STORAGE_FORMAT } from "../../shared/store/format.ts";
import { s3Of } from "../support/aws.ts";
import {
  bondOn,
  chileLikeCatalog,
  chileZone,
  daysFromNow,
  earthquakes,
  floodIndex,
  lossReport,
  parametricOn,
  treatyOn,
} from "../support/book.ts";
import { eventOf, FORMATS } from "../support/event-service.ts";
import { saveSample } from "./sample.ts";

const apiKey = "made-up-key-of-the-sample";
const madeAt = Date.now();

/** Both the event service and the webhook's receiver. */
const outside = createServer(({ method, url }, response) => {
  const odd = [
    eventOf("made-up-2", 9, 7, { ids: ["made-up-2", "made-up-0"] }),
    eventOf("made-up-3", 8, 7, { depth: 5000 }),
  ];
  const sound = earthquakes({ id: "made-up-1", daysAgo: 40, mag: 8.2 });
  response.end(method !== "GET" ? "" : url.startsWith("/odd") ? FORMATS.geojson(odd) : sound);
});
await once(outside.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${outside.address().port}/`;

let failing = /$^/;
const dataDir = mkdtempSync(join(tmpdir(), "catdesk-sample-"));
const platform = await startPlatform({
  port: 0,
  dataDir,
  apiKey,
  clock: { fixed: madeAt },
  feeds: [
    { catalog: "usgs", url, minMagnitude: 6, since: "2000-01-01" },
    { catalog: "odd", url: `${url}odd`, minMagnitude: 6, since: "2000-01-01" },
  ],
  intercept: (call) => (failing.test(`${call.function} ${call.action} ${call.body}`) ? "before" : undefined),
});

async function call(method, path, body, mayFail = false) {
  const headers = { authorization: `Bearer ${apiKey}` };
  const reply = await fetch(`${platform.url}/v1/${path}`, { method, headers, body: JSON.stringify(body) });
  const text = await reply.text();
  if (!reply.ok && !mayFail) throw new Error(`${method} ${path}: ${text}`);
  await platform.idle();
  return text && JSON.parse(text);
}

async function upload(kind, target, filename, body, options) {
  const { url, headers } = await call("POST", "uploads", { kind, target, filename, options });
  await fetch(url, { method: "PUT", headers, body });
  await platform.idle();
}

const sites = { type: "sites", sites: "towns", attenuation: { type: "youngs-1997" }, vulnerability: { default: "B" } };
const documents = {
  "webhooks/desk": { url, attachmentProbability: 0.9 },
  "curves/EUR": { rates: [{ tenor: 1, rate: 0.03 }] },
  "curves/CHF": { rates: [{ tenor: 1, rate: 0.03 }], assumed: true },
  "zones/chile": { ...chileZone, completeness: [{ magnitude: 7, since: "1950-01-01" }] },
  "indexes/floods": floodIndex,
  "indexes/mixed": {
    currency: "EUR",
    classes: [
      { name: "quake", occurrence: { type: "zone", zone: "chile", minMagnitude: 8.5 }, severity: sites },
      { name: "wind", lossTable: "wind" },
    ],
  },
  "indexes/labelled": {
    currency: "EUR",
    classes: ["estimate", "paid"].map((measure) => ({
      ...floodIndex.classes[0],
      reporting: undefined,
      name: measure,
      measure,
    })),
  },
  "indexes/waiting": { currency: "EUR", classes: [{ lossTable: "absent" }] },
  "bonds/river": bondOn("floods", {}, { interestRate: undefined }),
  "bonds/held-up": bondOn("floods", { attachment: 155, exhaustion: 900 }),
  "bonds/deleted": bondOn("floods", { attachment: 800, exhaustion: 900 }),
  "bonds/box": parametricOn("chile"),
  "bonds/marked": bondOn(
    "floods",
    { attachment: 300, exhaustion: 400 },
    { interestRate: undefined, identifiers: { cusip: "TEST00001" }, riskLoad: { type: "mark" } },
  ),
  "bonds/quoted": bondOn(
    "floods",
    { attachment: 300, exhaustion: 400 },
    { marketPrice: 85, riskLoad: { type: "mark" } },
  ),
  "perils/wind": { season: [0, 0, 0, 0, 0, 1, 2, 30, 50, 15, 2, 0], shared: 0.6 },
  "exchange-rates/EUR": { rates: { CHF: 1.05 } },
  "indexes/years": { currency: "EUR", unit: "million", classes: [{ lossTable: "years" }] },
  "bonds/regional": bondOn(
    "years",
    { basis: "per-occurrence", weights: [{ region: "FL", weight: 0.5 }, { weight: 1 }], perEvent: { franchise: 10 } },
    { extension: { threshold: 0.7, months: 12 } },
  ),
  "bonds/circular": {
    ...bondOn("", {}, { currency: "CHF" }),
    trigger: {
      type: "circular",
      attachmentProbability: 0.03,
      expectedLoss: 0.02,
      exhaustionProbability: 0.015,
      perils: { wind: 1 },
    },
  },
  "portfolios/mixed": { currency: "EUR", positions: ["regional", "circular"].map((bond) => ({ bond, face: 1e5 })) },
  "treaties/cover": treatyOn("floods"),
  "treaties/net": treatyOn("floods", { netOf: ["cover"] }),
  "portfolios/book": { positions: ["river", "box"].map((bond) => ({ bond, face: 1e5 })) },
  "insurers/mutual": {
    index: "floods",
    share: 1,
    capital: 250,
    capitalAsOf: daysFromNow(-40),
    premiumRate: 40,
    horizon: 1,
    limit: 0.2,
    treaties: [{ treaty: "cover", share: 0.5 }],
  },
};

async function fill() {
  const large = chileLikeCatalog().split("\n");
  const magnitude = large[0].split(",").indexOf("mag");
  await upload(
    "catalogs",
    "usgs",
    "history.csv",
    large.filter((line, at) => at === 0 || line.split(",")[magnitude] >= 7).join("\n"),
  );
  await upload("sites", "towns", "towns.csv", "id,latitude,longitude,value\nnorth,-33,-71.6,900");
  await upload("sites", "mills", "mills.csv", "lat,lon,hodnota\n-33,-71.6,900", { columns: { value: "hodnota" } });
  const regional = "event,occurred,week,peril,state,line,paid\nGale,2024-03-10,1,windstorm,FL,homes,5";
  await upload("loss-reports", "regional", "regional.csv", regional);
  await upload("loss-tables", "wind", "wind.csv", "event,rate,mean\n1,0.1,40\n2,0.01,500");
  const years = ["1,0.02,7,9,10,wind,FL,200", "1,0.02,7,9,10,wind,GA,60", "2,0.05,8,8,20,wind,FL,90"];
  await upload(
    "loss-tables",
    "years",
    "years.csv",
    ["period,weight,event,month,day,peril,region,loss", ...years].join("\n"),
  );
  for (const [path, document] of Object.entries(documents)) await call("PUT", path, document);
  await call("DELETE", "bonds/deleted");
  const marks = ["TEST00001", "OTHER0009"].map((cusip) => `${cusip},${daysFromNow(-12)},85,86`);
  // Long enough to be moved out to its years.
  const earlier = Array.from({ length: 100 }, (_, week) => `TEST00001,${daysFromNow(-19 - 7 * week)},${80 + week / 8}`);
  await upload("marks", "north", "earlier.csv", ["CUSIP,Date,Price", ...earlier].join("\n"));
  await upload("marks", "north", "named.csv", `Name,CUSIP,Date,Price\nMade-up Re A,TEST00001,${daysFromNow(-40)},90`);
  await upload("marks", "north", "week.csv", ["CUSIP,Date,Bid,Offer", ...marks].join("\n"));
  await call("PUT", "curves/EUR", { rates: [{ tenor: 1, rate: 0.032 }] });
  await call("POST", "webhooks/desk/rotate");
  await call("DELETE", `keys/${(await call("POST", "keys", { name: "revoked", scope: "read" })).id}`);
  await call("PUT", "webhooks/deleted", { url });
  await call("DELETE", "webhooks/deleted");
  await upload("sites", "towns", "withdrawn.csv", "id,latitude,longitude,value\nsouth,-36,-72.6,100");
  await call("DELETE", "files/sites/towns/withdrawn.csv");
  // Long enough to be stored compressed.
  const corner = (at) => [-72 + Math.cos((at % 600) / 100), -35 + Math.sin((at % 600) / 100)];
  const area = { type: "Polygon", coordinates: [Array.from({ length: 601 }, (_, at) => corner(at))] };
  await call("PUT", "zones/outline", { ...chileZone, catalog: "absent", area });
  const labelled = ["estimate", "paid"].map((name) => [name, name, daysFromNow(-60), daysFromNow(-10), 80].join());
  await upload("loss-reports", "labelled", "both.csv", ["event,class,occurred,date,reported", ...labelled].join("\n"));
  await upload("loss-reports", "floods", "bad.csv", lossReport(["Ebro", 30, 23, "lots"]));

  // A deletion that fails for good stays in its dataset's backlog.
  await upload("sites", "spare", "spare.csv", "id,latitude,longitude,value\nsouth,-37,-73,100");
  failing = /^ingest PutItem .*sources#sites/;
  await s3Of(platform).send(
    new DeleteObjectCommand({ Bucket: platform.resources.buckets.uploads, Key: "sites/spare/spare.csv" }),
  );
  await platform.idle();
  await call("DELETE", `dead-letters/${(await call("GET", "dead-letters")).items[0].id}`);

  await upload("marks", "south", "week.csv", `CUSIP,Date,Price\nOTHER0009,${daysFromNow(-12)},85`);
  failing = /^ingest PutItem .*sources#marks/;
  await s3Of(platform).send(
    new DeleteObjectCommand({ Bucket: platform.resources.buckets.uploads, Key: "marks/south/week.csv" }),
  );
  await platform.idle();
  await call("DELETE", `dead-letters/${(await call("GET", "dead-letters")).items[0].id}`);

  failing = /^reprice PutItem .*results#bonds\/held-up/;
  await upload(
    "loss-reports",
    "floods",
    "ebro.csv",
    lossReport(["Ebro", 30, 23, 120], ["Ebro", 30, 9, 160], ["Turia", 900, 890, 20, 25]),
  );
  // An edit whose writer dies leaves its note behind.
  failing = /^write DeleteItem/;
  await call("PUT", "indexes/waiting", { currency: "USD", classes: [{ lossTable: "absent" }] }, true);
  failing = /$^/;
}

/** What these answer is read from storage and not worked out, so a later release must answer with the same digits. */
const RECORDED = [
  ...[
    "alerts",
    "audit",
    "keys",
    "webhooks",
    "uploads",
    "dead-letters",
    "curves",
    "curves/EUR/past",
    "zones",
    "indexes",
    "bonds",
    "treaties",
    "portfolios",
    "insurers",
    "perils",
    "exchange-rates",
  ],
  ...["catalogs/usgs", "loss-reports/floods", "sites/towns", "loss-tables/wind", "marks/north"].map(
    (dataset) => `files/${dataset}`,
  ),
  ...[
    "bonds/river/prices",
    "bonds/box/price",
    "bonds/marked/prices",
    "bonds/held-up/price",
    "bonds/regional/price",
    "bonds/circular/price",
    "treaties/cover/quotes",
    "treaties/net/quotes",
    "portfolios/mixed/risk",
    "portfolios/book/risk",
    "insurers/mutual/ruin",
  ],
];

try {
  await fill();
  const answers = {};
  for (const path of RECORDED) answers[path] = await call("GET", path);
  const about = { note: "All data and terms are made up.", madeAt, apiKey, answers };
  await saveSample(platform, STORAGE_FORMAT, about, process.argv.includes("--replace"));
} finally {
  await platform.stop();
  outside.close();
  rmSync(dataDir, { recursive: true });
}
