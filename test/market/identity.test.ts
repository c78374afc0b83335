import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { areApart, keysOf, passesCheck } from "../../shared/market/identity.ts";

// The public codes of Apple, Alphabet, Intel, BAE Systems and Treasury Corporation of Victoria.
const PUBLIC = ["037833100", "38259P508", "US0378331005", "US4581401001", "GB0002634946", "AU0000XVGZA3"];

test("real codes pass their check, and fail it with any one digit changed", () => {
  expect(PUBLIC.filter(passesCheck)).toEqual(PUBLIC);
  const slip = fc.tuple(fc.constantFrom(...PUBLIC), fc.nat(11), fc.integer({ min: 1, max: 9 }));
  const property = fc.property(slip, ([code, at, by]) => {
    fc.pre(/\d/.test(code[at] ?? ""));
    return !passesCheck([...code].with(at, String((Number(code[at]) + by) % 10)).join(""));
  });
  fc.assert(property, { seed: 18 });
});

const areOne = (a, b) => keysOf(a).some((key) => keysOf(b).includes(key)) && !areApart(a, b);

test.each([
  [{ isin: "US0378331005" }, { cusip: "037833100" }, true],
  [{ cusip: "37833100" }, { cusip: "037833100" }, true],
  [{ name: "Gale Re Ltd. Class A" }, { name: "GALE RE A", cusip: "037833100" }, true],
  [{ name: "Gale Re A", isin: "XS0000000017" }, { name: "Gale Re A", cusip: "037833100" }, true],
  [{ name: "Gale Re A", cusip: "000000000" }, { name: "Gale Re A", cusip: "037833100" }, true],
  [{ id: "gale", cusip: "38259P508" }, { id: "Gale", cusip: "037833100" }, true],
  [{ name: "Gale Re A", cusip: "38259P508" }, { name: "Gale Re A", isin: "US0378331005" }, false],
  [{ name: "Gale Re A" }, { name: "Gale Re B" }, false],
  [{ isin: "GB0378331002" }, { cusip: "037833100" }, false],
  [{ cusip: "000000000" }, { cusip: "000000000" }, false],
  [{ isin: "XS9999999999" }, { isin: "XS9999999999" }, false],
])("whether %j and %j are one bond: %s", (a, b, isOne) => expect([areOne(a, b), areOne(b, a)]).toEqual([isOne, isOne]));
