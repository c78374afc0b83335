import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "@jest/globals";
import { Webhook } from "standardwebhooks";
import { bondOn, centralBox, chileZone, floodIndex, parametricOn, treatyOn } from "../support/book.ts";
import { checkWebhookBody, eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { expectCase, expectClose, fixture, realData, referenceCases, testOnRealData } from "../support/reference.ts";

const desk = useDesk();
const receiver = await startReceiver();
afterAll(receiver.close);

describe("the real Chile catalog", () => {
  const [reference] = referenceCases("zones");
  const file = (name) => readFileSync(realData(`catalogs/${name}`));

  testOnRealData("gives the reference fit, under a name with a space, a plus and an eñe", async () => {
    await desk.apply({ "zones/chile": { catalog: "usgs", ...reference.zone } });
    const filename = "catálogo año 1950+2025 ñ.csv";
    const upload = await desk.upload("catalogs", "usgs", filename, file("comcat_chile_1950_2025.csv"));
    expect(upload).toMatchObject({ status: "done", filename, counts: { events: 15958 } });
    expectCase(await desk.get("/v1/zones/chile"), reference);
  });

  const periods = [
    [2009, 2011, 1, "exhausted"],
    [2014, 2016, 0.3, "attached"],
    [2018, 2020, 0, "clear"],
  ];
  async function expectPayouts() {
    for (const [first, , principalLost, status] of periods) {
      const price = await desk.get(`/v1/bonds/box-${first}/price`);
      expect(price).toMatchObject({ principalLost, status, stale: false });
      expect(price.price).toBeCloseTo(100 * (1 - principalLost), 9);
    }
  }

  testOnRealData("pays a box for Maule and Illapel, and doubles nothing when an overlapping file comes", async () => {
    const bond = ([first, last]) => [
      `bonds/box-${first}`,
      parametricOn("chile", { riskStart: `${first}-01-01`, riskEnd: `${last}-12-31`, maturity: `${last}-12-31` }),
    ];
    await desk.apply(Object.fromEntries(periods.map(bond)));
    await expectPayouts();
    const { burn } = await desk.get("/v1/bonds/box-2009/analysis");
    expect(burn.years).toEqual(
      expect.arrayContaining([
        { year: 2010, payout: 1 },
        { year: 2015, payout: centralBox.steps[0].payout },
      ]),
    );

    await desk.upload("catalogs", "usgs", "recent.csv", file("comcat_chile_2010_2024.csv"));
    await expectPayouts();
    const zone = await desk.get("/v1/zones/chile");
    expect(zone.catalogCounts.rows).toBe(15958 + 14076);
    expect(zone.catalogCounts.repeated).toBeGreaterThan(5000);
    expectCase(zone, reference);
  });

  testOnRealData("prices as of the day before Maule without knowing of it", async () => {
    const before = await desk.get("/v1/bonds/box-2009/price?asOf=2010-02-26");
    expect(before).toMatchObject({ status: "clear", earthquakes: [] });
    expect(before.price).toBeGreaterThan(85);
    expect(await desk.get("/v1/bonds/box-2009/price?asOf=2010-02-28")).toMatchObject({ status: "exhausted", price: 0 });
    expect((await desk.get("/v1/zones/chile")).maxMagnitude).toBe(chileZone.maxMagnitude);
  });
});

test("the Spanish floods give Alcira's published fit, move a price and a quote, and send a signed alert", async () => {
  const { secret } = await desk.put("/v1/webhooks/desk", { url: receiver.url, bonds: ["levante"] });
  const since1991 = { riskStart: "1991-01-01" };
  await desk.apply({
    "indexes/floods": floodIndex,
    "bonds/levante": bondOn("floods", { attachment: 250, exhaustion: 600 }, since1991),
    "treaties/levante-sl": treatyOn("floods", {
      ...since1991,
      contract: { type: "stop-loss", retention: 250, limit: 300 },
    }),
  });
  const [price, quote] = [await desk.get("/v1/bonds/levante/price"), await desk.get("/v1/treaties/levante-sl/quote")];
  expect(price.status).toBe("clear");

  const upload = await desk.upload(
    "loss-reports",
    "floods",
    "floods.csv",
    readFileSync(fixture("loss-reports/spain-floods.csv")),
  );
  expect(upload).toMatchObject({ status: "done", counts: { events: 3 } });
  expect(upload.repriced.map(({ id }) => id)).toEqual(["floods", "levante", "levante-sl"]);

  const { events } = await desk.get("/v1/indexes/floods");
  expect(events[0]).toMatchObject({ event: "Alcira", reported: 99.71, reporting: { per: "week" } });
  expectClose(events[0].reporting.alpha, 0.304681167, 1e-8);
  expectClose(events[0].reporting.sigma, 0.2054503, 1e-7);

  const moved = await desk.get("/v1/bonds/levante/price");
  expect(moved).toMatchObject({ status: "attached", stale: false, cause: { type: "upload", upload: upload.id } });
  expect(moved.price).toBeLessThan(price.price - 10);
  expect((await desk.get("/v1/treaties/levante-sl/quote")).price).toBeGreaterThan(quote.price + 40);

  const [{ raw, headers }] = await eventually(() => receiver.received.length > 0 && receiver.received);
  const alert = new Webhook(secret).verify(raw, headers);
  expect(alert).toMatchObject({
    type: "bond.attached",
    data: { bond: "levante", price: moved.price, warnings: moved.warnings },
  });
  expect(() => new Webhook(secret).verify(raw.replace("levante", "other"), headers)).toThrow();
  await checkWebhookBody(desk.platform.url, alert);
});
