import { expect, test } from "@jest/globals";
import { implausibility, rateNotices } from "../../shared/market/exchange-rates.ts";
import { warned } from "../support/notices.ts";

// Units to the US dollar: the Federal Reserve's yearly means for 1995, 2001, 2011 and 2024.
const PER_DOLLAR = {
  USD: [1, 1, 1, 1],
  AUD: [1.3501, 1.9346, 0.9679, 1.5158],
  CAD: [1.3725, 1.5487, 0.9887, 1.3699],
  CHF: [1.1812, 1.6891, 0.8862, 0.8808],
  CNY: [8.37, 8.277, 6.463, 7.1957],
  DKK: [5.5999, 8.3323, 5.3535, 6.8955],
  HKD: [7.7357, 7.7997, 7.7841, 7.803],
  JPY: [93.9649, 121.568, 79.6967, 151.4551],
  KRW: [772.6853, 1292.0149, 1106.94, 1363.4381],
  MXN: [6.4467, 9.3366, 12.427, 18.3062],
  NOK: [6.3355, 8.9964, 5.6022, 10.7574],
  NZD: [1.5237, 2.3798, 1.2626, 1.6529],
  SEK: [7.1406, 10.3425, 6.4878, 10.5744],
  SGD: [1.4171, 1.793, 1.2565, 1.3363],
};

test("no true rate is doubted, in any base", () => {
  const all = Object.entries(PER_DOLLAR);
  const doubts = all.flatMap(([base, bases]) =>
    all.flatMap(([currency, units]) =>
      units.flatMap((unit, at) => implausibility(currency, bases[at] / unit, base) ?? []),
    ),
  );
  expect(doubts).toEqual([]);
});

test.each([
  ["JPY", 150, "USD", "0.006667"],
  ["GBP", 0.79, "USD", "1.266"],
  ["AUD", 1.52, "USD", "0.6579"],
  ["USD", 0.0067, "JPY", "149.3"],
  ["USD", 1.27, "GBP", "0.7874"],
  ["SEK", 11.4, "EUR", "0.08772"],
])("%s at %d in %s is upside down", (currency, rate, base, inverse) => {
  expect(implausibility(currency, rate, base)).toMatch(`upside down, and should be ${inverse}`);
});

test("a rate for a hundred yen is doubted, but not as upside down", () => {
  expect(implausibility("JPY", 0.67, "USD")).toMatch(/it should be what one JPY is worth in USD$/);
});

test.each([
  ["EUR", 0.91, "USD"],
  ["CHF", 0.8, "USD"],
  ["GBP", 0.95, "USD"],
  ["JPY", 1 / 250, "USD"],
  ["XTS", 1e6, "USD"],
  ["JPY", 150, "XTS"],
])("nothing can be told of %s at %d in %s", (currency, rate, base) => {
  expect(implausibility(currency, rate, base)).toBeUndefined();
});

test("another table contradicts a rate directly or through a third currency, and a small gap does not count", () => {
  const beside = (other) =>
    rateNotices("USD", ["EUR"], new Map(Object.entries({ USD: { EUR: 1.1, GBP: 1.3 }, ...other })));
  const contradicted = (words) => [warned("exchange-rate-doubtful", words)];
  expect(beside({ EUR: { USD: 1.1 } })).toEqual(contradicted("exchange-rates/EUR makes it 0.9091"));
  expect(beside({ CHF: { USD: 0.8, EUR: 0.72 } })).toEqual(contradicted("exchange-rates/CHF makes it 0.9"));
  expect(beside({ GBP: { EUR: 1.18 } })).toEqual(contradicted("exchange-rates/GBP makes it 1.534"));
  expect(beside({ EUR: { USD: 0.89, GBP: 5 }, CHF: { JPY: 1 } })).toEqual([]);
});
