import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { packageRoot } from "../../infra/paths.ts";
import { bondOn, floodIndex } from "../support/book.ts";
import { expectCase, fixture, referenceCases } from "../support/reference.ts";
import { useTerminal } from "./support.ts";

const { folder, start, succeed, json, refusal, write } = useTerminal();
const floods = join(packageRoot, "examples/loss-reports/spain-floods/spain-floods.csv");

const manyEvents = [
  "event,occurred,date,reported",
  ...Array.from({ length: 2000 }, (_, n) => `Storm ${n},2020-01-01,2020-01-08,${n + 1}`),
].join("\n");

describe("calc", () => {
  const [reference] = referenceCases("aggregate");

  test("answers a request from standard input, and the same from a YAML file", async () => {
    const input = JSON.stringify(reference.request);
    const answer = await succeed("calc aggregate -", { input });
    expectCase(JSON.parse(answer), reference);
    write({ "request.yaml": `# A comment, which JSON does not allow.\n${input}` });
    expect(await succeed("calc aggregate request.yaml")).toBe(answer);
  });

  test.each([
    ["calc agregate -", "{}", /no calculator "agregate".*aggregate/],
    ["calc aggregate missing.json", "", /missing\.json: there is no such file/],
    ["calc aggregate .", "", /it is a folder/],
    ["calc aggregate -", "{", /Standard input is not valid JSON/],
    ["calc aggregate -", JSON.stringify({ ...reference.request, horizen: 1 }), /horizen: is not a known field/],
    ["calc aggregate", "", /missing required argument 'file'/],
    ["serve --port http", "", /--port.*whole number from 0 to 65535/],
    ["prises", "", /Did you mean prices/],
  ])("`%s` with the input %j is refused", async (words, input, message) => {
    expect(await refusal(words, { input })).toMatch(message);
  });
});

const ODD = "a\x1b[2J\x9b\u202e\nb";

test.each([
  ["an unknown command", [ODD]],
  ["an unknown option", ["calc", "aggregate", "-", `--${ODD}`]],
  ["a missing file", ["inspect", ODD]],
  ["an unknown field", ["apply", "-", "--check"], JSON.stringify({ indexes: { x: { ...floodIndex, [ODD]: 1 } } })],
])("the refusal of %s spells out its control characters", async (_, words, input = "") => {
  const message = await refusal(words, { input });
  expect(message).toContain(String.raw`a\u001b[2J\u009b\u202e\u000ab`);
  expect(message.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});

describe("inspect", () => {
  const ambiguous = fixture("inputs/day-or-month.csv");

  test("asks for the flag that settles a doubt, and then follows it", async () => {
    expect(await refusal(["inspect", ambiguous])).toContain("--date-order");
    const read = async (order) => JSON.parse(await succeed(["inspect", ambiguous, "--json", "--date-order", order]));
    const [dayFirst, monthFirst] = [(await read("dmy")).largest.time, (await read("mdy")).largest.time];
    expect(dayFirst.slice(5, 10).split("-").reverse()).toEqual(monthFirst.slice(5, 10).split("-"));
    expect(dayFirst).not.toBe(monthFirst);
    expect(await refusal(["inspect", ambiguous, "--first-year", "-5"])).toContain("--first-year");
  });

  test("shows people a table of events, and reads a file as the kind given", async () => {
    expect(await succeed(["inspect", floods])).toMatch(/^Alcira +1991-10-01 +19 /m);
    expect(await refusal(["inspect", floods, "--kind", "catalogs"])).toMatch(/latitude/);
  });

  test("gives a slow reader all of a large answer", async () => {
    const { child, ended } = start("inspect - --json", { input: manyEvents });
    child.stdout.once("data", () => setTimeout(() => child.stdout.resume(), 300) && child.stdout.pause());
    expect(JSON.parse((await ended).stdout).events).toHaveLength(2000);
  });

  test("ends quietly when its reader has gone", async () => {
    const { child, ended } = start("inspect - --json", { input: manyEvents });
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });
});

test("backtest joins several files, and compares the floods with chain ladder", async () => {
  const [header, ...rows] = readFileSync(floods, "utf8").trim().split("\n");
  const part = (keep) => [header, ...rows.filter(keep)].join("\n");
  write({ "a.csv": part((row) => row.startsWith("Alcira")), "b.csv": part((row) => !row.startsWith("Alcira")) });
  const { summary } = await json("backtest a.csv b.csv --weeks 2,3,4,6,8,10,12");
  expect(summary.predictions).toBe(21);
  expect(summary.chainLadderMeanAbsoluteError).toBeCloseTo(0.168, 3);
  expect(await succeed("backtest a.csv b.csv --event Alcira --weeks 4 --csv")).toMatch(
    /^event,date,.*\r\nAlcira,.*\r\n$/,
  );
  expect(await succeed("backtest a.csv b.csv --weeks 4")).toMatch(/Claims +3 .*%/);
  expect(await refusal("backtest a.csv --event Ebro")).toMatch(/"Ebro".*"Alcira"/);
});

test("init writes a sound book, and nothing where one of its files exists", async () => {
  await succeed("init fresh");
  expect(await json("apply fresh --check")).toEqual({ documents: 11, files: 1 });
  write({ "mine/bonds/first-bond.yaml": "my own" });
  expect(await refusal("init mine")).toContain("first-bond.yaml exists already");
  expect(readFileSync(join(folder, "mine/bonds/first-bond.yaml"), "utf8")).toBe("my own");
  expect(existsSync(join(folder, "mine/indexes"))).toBe(false);
});

describe("a book's check", () => {
  test("keeps YAML dates as text and reads 1e8 as a number, whatever the version, with anchors and merges", async () => {
    const input = `%YAML 1.1
---
bonds:
  a: &terms
    { currency: USD, face: 1e8, riskStart: 2026-01-01, riskEnd: 2026-12-31, maturity: 2027-01-31T12:00:00Z,
      trigger: { type: index, index: no, attachment: 1 } }
  1.10: { <<: *terms, face: 2.5E+7 }
  1.1: *terms`;
    expect(await json("apply - --check", { input })).toEqual({ documents: 3, files: 0 });
  });

  test("takes no document for data because the book lies in a folder named after a kind of data", async () => {
    write({ "sites/desk/book.yaml": `indexes: { floods: ${JSON.stringify(floodIndex)} }` });
    expect(await json("apply sites/desk sites/desk/book.yaml --check")).toEqual({ documents: 1, files: 0 });
  });

  test("names the file, line and field of every fault at once", async () => {
    write({
      "bad/curves/USD.yaml": "rates:\n  - tenor: 1\n    rate: 4\n",
      "bad/curves/dollars.json": { rates: [{ tenor: 1, rate: 0.04 }] },
      "bad/bonds/a.json": { ...bondOn("floods"), fase: 1 },
      "bad/indexes/floods.json": floodIndex,
      "bad/more.yaml": `indexes:\n  floods: ${JSON.stringify(floodIndex)}\n`,
      "bad/broken.yaml": "bonds:\n  a: 1\n  a: 2\n",
      "bad/loop.yaml": "bonds: &all\n  a: *all\n",
      "bad/stray-bond.json": bondOn("floods"),
      "bad/stray.csv": "event,occurred,date,reported",
      "bad/notes.md": "Passed over.",
    });
    expect((await refusal("apply bad")).trimEnd().split("\n")).toEqual(
      [
        /^bad\/bonds\/a.json: fase: is not a known field/,
        /^bad\/broken.yaml:3: not valid YAML/,
        /^bad\/curves\/dollars.json: the id "dollars" must be three capital letters/,
        /^bad\/curves\/USD.yaml:3: rates.0.rate: .*write 0.04 for 4%/,
        /^bad\/loop.yaml: an alias cannot be followed/,
        /^bad\/stray-bond.json: "currency" is not a kind of document. Save one document as KIND\/ID.yaml/,
        /^bad\/stray.csv: move data to KIND\/TARGET\/FILENAME/,
        /^bad\/more.yaml: indexes\/floods is also in bad\/indexes\/floods.json/,
        /^Nothing was sent/,
      ].map((line) => expect.stringMatching(line)),
    );
  });
});

test("every command's help has examples", async () => {
  const names = [...(await succeed("--help")).matchAll(/^ {2}(?!help|catdesk)([a-z][a-z-]+) /gm)].map(
    ([, name]) => name,
  );
  expect(names).toEqual(expect.arrayContaining(["demo", "serve", "calc", "inspect", "backtest"]));
  for (const name of names) expect(await succeed([name, "--help"])).toContain(`Examples:\n  catdesk ${name}`);
});
