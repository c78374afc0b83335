// The cells are made up, in the manner of deal lists, brokers' sheets and funds' reports.
import { expect, test } from "@jest/globals";
import { readHoldings } from "../../shared/formats/holdings/read.ts";
import { file } from "./support.ts";

const [HURRICANE, QUAKE] = ["us-hurricane", "us-earthquake"];
const BOTH = `${HURRICANE} ${QUAKE}`;
const FIVE = `${BOTH} us-severe-storm us-winter-storm us-wildfire`;

/** The perils of a row, each with its share unless all are equal, and whether the import would warn of an assumption. */
function read(peril, region = "", stored = {}) {
  const sheet = file("Name,Held,Peril,Region", `Gale,2000000,"${peril}","${region}"`);
  const { holdings, errors } = readHoldings(sheet, {}, new Map(Object.entries(stored)));
  expect(errors).toEqual([]);
  const { shares, assumption } = holdings[0].terms.perils;
  const areEqual = new Set(Object.values(shares)).size === 1;
  const perils = Object.entries(shares).map(([id, share]) => (areEqual ? id : `${id}:${share}`));
  return { perils: perils.join(" "), warns: assumption !== undefined };
}

const cases = (byPerils) => Object.entries(byPerils).flatMap(([perils, cells]) => cells.map((cell) => [cell, perils]));

test.each(
  cases({
    [HURRICANE]: [
      "FL Hurr",
      "NE US Wind",
      "Fla. hurricanes",
      "N.C. NS",
      "USHU",
      "S.E. U.S. TC",
      "Northeast named storms",
      "Mid-Atlantic W",
      "Gulf of Mexico hurricane",
      "Rhode Island, Conn. and Mass. named storm",
      "U.S., D.C., U.S. Virgin Islands, Canada named storm",
      "50 states and D.C. named storm",
      "U.S. named storm and hurricane",
      "US wind ex-FL",
      "ex-FL wind",
      "U.S. (excluding Florida and Texas) named storm",
      "Texas named storm (incl. storm surge), industry loss",
    ],
    [QUAKE]: [
      "Cal EQ",
      "Calif. Quake",
      "W US Q",
      "OR EQ",
      "CA, OR, WA earthquake",
      "New Mexico earthquake",
      "Pacific NW EQ",
      "California earthquake and fire following",
      "US earthquake, Canada earthquake",
    ],
    "us-severe-storm": ["TX ST", "Midwest tornado/hail", "US severe convective storms"],
    "us-wildfire": ["CA WF"],
    "europe-windstorm": ["Euro Wind", "EU WS", "W. Europe wind", "UK, FR, DE, Belgium wind", "European winter storm"],
    "japan-typhoon": ["JP TY", "Japanese tropical cyclone", "Typh"],
    "japan-earthquake": ["JP EQ", "Earthquake in Japan", "EARTHQUAKE IN JAPAN", "Tokyo quake & tsunami"],
    "us-hurricane:0.6 us-earthquake:0.4": [
      "US hurricane (FL, TX) 60%; EQ and fire following 40%",
      "50 states, Canada NS 60%, Cal EQ 40%",
    ],
    "us-earthquake:0.7 japan-earthquake:0.3": ["Earthquake: US 70%, Japan 30%"],
    "us-hurricane:0.99 volcanic-eruption:0.01": ["US wind 99%; volcanic eruption 1%"],
    // The import warns of these as new perils.
    cyber: ["Cyber"],
    "extreme-mortality": ["Extreme mortality"],
    "uk-terrorism": ["UK terrorism"],
    "chile-earthquake": ["Chile earthquake", "Northern Chile EQ"],
    "india-earthquake": ["India EQ"],
    "new-zealand-earthquake": ["New Zealand earthquake", "NZ EQ"],
    "mexico-hurricane": ["Mexico Atlantic named storm"],
    "canada-earthquake": ["Canada earthquake"],
    "southeast-asia-typhoon": ["Southeast Asia typhoon"],
    "other-wind": ["other-wind"],
    "volcanic-eruption": ["Volcanic eruption"],
  }),
)("%s is %s, and nothing is assumed", (cell, perils) => {
  expect(read(cell)).toEqual({ perils, warns: false });
});

test.each(
  cases({
    [HURRICANE]: [
      "FL",
      "TX, LA",
      "Florida multi-peril",
      "Hurr",
      "US WS",
      "US wind, excluding Puerto Rico and Hawaii",
      "DE wind",
      "Worldwide wind",
      "Florida Panhandle wind",
      "Florida, Long Island, Texas hurricane",
    ],
    [QUAKE]: ["CA", "US multi-peril excluding wind", "US earthquake, volcanic eruption"],
    [BOTH]: ["US W, Q", "US W/Q", "US HU EQ", "US & Canada named storm and earthquake", "US wind ex FL, CA quake"],
    [FIVE]: [
      "U.S. named storm, earthquake, severe thunderstorm, winter storm, wildfire, volcanic eruption, meteorite impact",
      "US HU, EQ, ST, WS, WF, VE, MI, OP",
      "U.S. named storm, U.S. earthquake, Canada earthquake, SCS, winter weather, wildfire, other perils",
    ],
    "us-hurricane:0.75 us-earthquake:0.25": [
      "US",
      "US ex-CA",
      "Worldwide",
      "50 states multi-peril",
      "US MP",
      "U.S. property catastrophe risks",
    ],
    "extreme-mortality": ["Extreme mortality; US, UK"],
    "japan-typhoon us-hurricane": ["JP WS, US HU"],
    "us-hurricane japan-earthquake": ["US hurricane (FL, TX), JP EQ", "US wind excluding FL and TX, Japan quake"],
    "us-hurricane japan-typhoon": ["US hurricane, typhoon", "US and Japan wind 100%"],
    "japan-typhoon japan-earthquake": ["Japan", "Wind and quake (Japan)"],
    "europe-windstorm": ["Europe", "Europe ex-UK wind"],
    "chile-earthquake colombia-earthquake peru-earthquake": ["Chile, Colombia and Peru earthquake"],
    "us-hurricane cyber": ["FL Hurr, cyber"],
  }),
)("%s is taken for %s, with a warning", (cell, perils) => {
  expect(read(cell)).toEqual({ perils, warns: true });
});

test.each([
  ["Wind", "FL", HURRICANE, false],
  ["Earthquake", "CA", QUAKE, false],
  ["Wildfire", "CA", "us-wildfire", false],
  ["Tropical cyclone", "Japan", "japan-typhoon", false],
  ["Earthquake", "Chile", "chile-earthquake", false],
  ["Mortality", "US", "mortality", false],
  ["Wind", "US W, Q", BOTH, true],
  ["Multi-peril", "FL", HURRICANE, true],
  ["Wind", "Worldwide", HURRICANE, true],
])("%s beside %s is %s, in either order", (one, other, perils, warns) => {
  expect([read(one, other), read(other, one)]).toEqual([
    { perils, warns },
    { perils, warns },
  ]);
});

test("the desk's own peril comes first, but a region in a list is none though an import once made it one", () => {
  const stored = { "florida-wind": "florida", "d-c": "d-c" };
  expect(read("Florida wind 60%; quake 40%", "", stored).perils).toBe("florida:0.6 us-earthquake:0.4");
  expect(read("U.S., D.C., Canada named storm", "", stored).perils).toBe(HURRICANE);
});

test("a peril that the desk has is found by its name, and takes no other region's place", () => {
  const stored = { "us-hurricane": "atlantic", "japan-earthquake": "japan-earthquake" };
  expect(read("FL Hurr", "", stored).perils).toBe("atlantic");
  expect(read("US and Japan earthquake", "", stored).perils).toBe("us-earthquake japan-earthquake");
});
