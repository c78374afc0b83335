import { expect, test } from "@jest/globals";
import {
  bondOn,
  chileLikeCatalog,
  chileZone,
  daysFromNow,
  lossReport,
  runningPeriod,
  treatyOn,
} from "../../support/book.ts";
import { eventually, useDesk } from "../../support/desk.ts";
import { useTab } from "./page.ts";

const desk = useDesk();
const tab = useTab(desk);

const DATES = {
  "Risk starts": runningPeriod.riskStart,
  "Risk ends": runningPeriod.riskEnd,
  Maturity: daysFromNow(600),
};
const heading = (name) => tab.page.getByRole("heading", { name, exact: true, level: 1 }).waitFor();

/** The error of a field, once it is marked. */
async function errorAt(label) {
  const field = tab.field(label).and(tab.page.locator("[aria-invalid=true]"));
  return tab.page.locator(`[id="${await field.getAttribute("aria-describedby")}"] .error`).innerText();
}

test("a wrong key is refused, and the right one is kept for the tab alone", async () => {
  await tab.go("");
  await tab.field("API key").fill("not-the-key-of-this-desk");
  await tab.page.keyboard.press("Enter");
  await tab.sees("That key was refused");
  await tab.field("API key").fill(desk.platform.apiKey);
  await tab.page.keyboard.press("Enter");
  await tab.sees("The book is empty");
  await tab.page.reload();
  await tab.sees("The book is empty");
  expect(await tab.page.evaluate(() => localStorage.length + document.cookie.length)).toBe(0);
  await tab.button("Sign out").click();
  expect(await tab.page.evaluate(() => sessionStorage.length)).toBe(0);
});

test("a key in a link is taken and leaves the address", async () => {
  await tab.page.goto(`${desk.platform.url}/#key=${desk.platform.apiKey}`);
  await tab.sees("The book is empty");
  expect(tab.page.url()).toBe(`${desk.platform.url}/#/`);
});

test("the API reference needs no key, lists every operation and webhook, and finds a field", async () => {
  const { paths, webhooks } = await desk.get("/v1/openapi.json");
  await tab.go("api");
  const links = tab.page.getByRole("navigation", { name: "Operations" }).getByRole("link");
  await links.first().waitFor();
  expect(await links.count()).toBe(Object.values({ ...paths, ...webhooks }).flatMap(Object.keys).length);
  await tab.field("Search the API").fill("put attachmentProbability");
  await links.filter({ hasText: "/v1/webhooks/{id}" }).click();
  await tab.sees("Needs a key with the write scope");
  expect(await tab.page.getByRole("region", { name: "Response 200" }).innerText()).toContain("secret");
  await tab.go("api/bond.attached");
  await tab.page.getByRole("region", { name: "Request" }).getByText("data", { exact: true }).click();
  await tab.sees("principalLost");
});

test("the form creates a zone, which says what it waits for", async () => {
  await tab.open("new/zone");
  await tab.fill({ Id: "chile", Catalog: "usgs", "Largest magnitude": "9.6", "Greatest depth": "120" });
  await tab.fill({ South: "-46", North: "-17", West: "-76", East: "-68" });
  for (const [at, { magnitude, since }] of [{ magnitude: 1, since: "" }, ...chileZone.completeness].entries()) {
    await tab.button("Add period").click();
    await tab.field("Magnitude").nth(at).fill(String(magnitude));
    await tab.field("Since").nth(at).fill(since);
  }
  await tab.button("Remove period 1").click();
  await tab.button("Create the zone").click();
  await tab.page.getByRole("link", { name: "Upload it here" }).click();
  expect(await tab.field("Target").inputValue()).toBe("usgs");
  expect(await desk.get("/v1/zones/chile")).toMatchObject(chileZone);
});

test("the form creates an index", async () => {
  await tab.open("new/index");
  await tab.fill({ Id: "floods", Rate: "0.3", "Mean of the log": "4.3", "Deviation of the log": "0.6", Cap: "1k" });
  await tab.button("Add reporting").click();
  await tab.field("Per").selectOption("week");
  await tab.fill({ "Rate α": "0.25", "Volatility σ": "0.18" });
  await tab.button("Create the index").click();
  await heading("floods");
  expect((await desk.get("/v1/indexes/floods")).classes).toEqual([
    {
      occurrence: { type: "poisson", rate: 0.3 },
      severity: { type: "lognormal", meanlog: 4.3, sdlog: 0.6, cap: 1000 },
      reporting: { alpha: 0.25, sigma: 0.18, per: "week" },
    },
  ]);
});

test("the bond form shows each of the API's errors at its field, and focuses the first", async () => {
  await tab.open("new/bond");
  await tab.fill({ Id: "a", Face: "1m", ...DATES, Index: "flods", Attachment: "100", Exhaustion: "50" });
  await tab.field("Spread").fill("5%");
  await tab.field("Interest rate").fill("4");
  await tab.page.keyboard.press("Enter");
  expect(await errorAt("Interest rate")).toContain("write 0.04 for 4%");
  expect(await errorAt("Exhaustion")).toContain("must be above the attachment");
  await tab.field("Interest rate").and(tab.page.locator(":focus")).waitFor();
  await tab.fill({ Exhaustion: "200", "Interest rate": "4%" });
  await tab.page.keyboard.press("Enter");
  expect(await errorAt("Index")).toContain('no index "flods"');
  await tab.field("Index").fill("floods");
  await tab.page.keyboard.press("Enter");
  await tab.sees("Behind the price");
  expect(await desk.get("/v1/bonds/a")).toMatchObject({ face: 1e6, interestRate: 0.04, version: 1 });
});

test("an id that is taken is replaced only on request", async () => {
  await tab.open("new/bond");
  await tab.field("Trigger type").selectOption("parametric");
  await tab.fill({ Id: "a", Face: "2m", ...DATES, Zone: "chile", "Interest rate": "0" });
  await tab.fill({ South: "-38", North: "-30", West: "-75", East: "-70", Magnitude: "8" });
  await tab.page.getByRole("textbox", { name: "Payout" }).fill("30%");
  await tab.field("Coupon type").selectOption("");
  await tab.button("Create the bond").click();
  expect(await errorAt("Id")).toContain("is taken");
  expect((await desk.get("/v1/bonds/a")).version).toBe(1);
  await tab.page.getByRole("checkbox").check();
  await desk.put("/v1/bonds/a", bondOn("floods", {}, { name: "<b>Theirs</b>" }));
  await tab.button("Replace the bond").click();
  await tab.sees("has just been changed by someone else");
  await tab.page.getByRole("checkbox").check();
  await tab.button("Replace the bond").click();
  await tab.sees('Waiting for the catalog "usgs"');
  expect((await desk.get("/v1/bonds/a")).trigger.boxes[0].steps).toEqual([{ magnitude: 8, payout: 0.3 }]);
});

test("the audit trail shows who changed a bond, as text", async () => {
  await tab.open("audit");
  await tab.page.getByRole("link", { name: "bonds/a", exact: true }).first().click();
  await tab.sees("Of bonds/a.");
  expect(await tab.row("Changes", "→ none").first().innerText()).toMatch(
    /first key.*edit.*bonds\/a.*3.*<b>Theirs<\/b>/s,
  );
  expect(await tab.rows("Changes").count()).toBe(3);
  await tab.field("Key or principal").fill("nobody");
  await tab.page.keyboard.press("Enter");
  await tab.sees("There are no such changes");
});

test("a key that may only read is told so, and stays signed in", async () => {
  const { key } = await desk.post("/v1/keys", { name: "viewer", scope: "read" });
  await tab.open("new/zone", key);
  await tab.field("Id").fill("other");
  await tab.page.keyboard.press("Enter");
  expect(await tab.page.getByRole("alert").innerText()).toContain("write");
  await tab.go("audit");
  await tab.sees("needs a key with the admin scope");
  expect(await tab.button("Sign out").isVisible()).toBe(true);
});

/** In the page: what would have to be scrolled sideways to be read whole. */
function outOfSight() {
  const wide = [...document.querySelectorAll("html, .table")].filter((box) => box.scrollWidth > box.clientWidth + 1);
  const { left, right } = document.querySelector("nav [aria-current]").getBoundingClientRect();
  return [
    ...wide.map(({ textContent }) => textContent.slice(0, 40)),
    ...(left < 0 || right > innerWidth ? ["the tab"] : []),
  ];
}

test("every view draws its charts, and fits a narrow window", async () => {
  const closed = [12, 30, 41, 55, 61, 70, 73].map((figure, week) => ["Ebro", 100, 93 - 7 * week, figure, 90]);
  await desk.upload("catalogs", "usgs", "history.csv", chileLikeCatalog());
  await desk.upload("loss-reports", "floods", "ebro.csv", lossReport(...closed));
  const solvency = { share: 1, capital: 250, capitalAsOf: daysFromNow(-40), premiumRate: 40, horizon: 1 };
  await desk.apply({
    "treaties/cover": treatyOn("floods"),
    "portfolios/all": { positions: [{ bond: "a", face: 1e5 }] },
    "insurers/mutual": { index: "floods", ...solvency },
  });
  await tab.page.setViewportSize({ width: 390, height: 800 });
  await tab.open();
  for (const [view, text, charts] of [
    ["bonds", "Value in USD", 1],
    ["bonds/a", "Historical burn", 5],
    ["zones/chile", "Gutenberg–Richter", 2],
    ["indexes/floods/events/Ebro", "Shapiro–Wilk", 1],
    ["treaties", "Rate on line", 0],
    ["treaties/cover", "100 xs 100 USD", 0],
    ["portfolios/all", "TVaR 99.5%", 1],
    ["insurers", "mutual", 0],
    ["insurers/mutual", "Ruin, gross", 2],
    ["market", "There are no perils yet", 0],
    ["edit/treaties/cover", "Retention", 1],
    ["audit", "treaties/cover", 0],
    ["bonds/none", 'There is no bond "none"', 0],
  ]) {
    await tab.go(view);
    await tab.sees(text);
    await eventually(async () => (await tab.page.getByText("Loading…").count()) === 0);
    await tab.page.waitForFunction((n) => document.querySelectorAll("[role=img] > svg").length === n, charts);
    expect(await tab.page.locator("main").innerText()).not.toMatch(/NaN|undefined|null/);
    await eventually(async () => (await tab.page.evaluate(outOfSight)).length === 0, 5).catch(() => {});
    expect([view, await tab.page.evaluate(outOfSight)]).toEqual([view, []]);
  }
});
