import { listed, type Notice, note, warning } from "../../notices.ts";
import type { KnownEvent } from "../../reporting/known-event.ts";
import { isReporting } from "../../reporting/path.ts";
import { yearsBetween } from "../../time.ts";
import type { Bond } from "./bond.ts";
import type { BondPrice } from "./bond-price.ts";

/** In points of price, per 100 of face. */
const NOTABLE_ERROR = 0.05;
const NOTABLE_GAP = 1;

function maturityNotices(events: readonly KnownEvent[]): Notice[] {
  const open = events.filter((event) => isReporting(event)).map(({ event }) => event || "an event");
  return [
    warning("matured", "The bond has matured: its price is the principal repaid."),
    ...(open.length > 0
      ? [
          warning(
            "reporting-at-maturity",
            `Still reporting at maturity: ${listed(open)}. The bond settles on what was reported by then.`,
          ),
        ]
      : []),
  ];
}

function accuracyNotices({ method, numericalError, expectedLoss }: Omit<BondPrice, "notices">): Notice[] {
  const points = numericalError.price.toPrecision(2);
  if (method === "simulation") {
    return [
      note("simulated", `The figures come from a seeded simulation, with a standard error of ${points} in the price.`),
      ...(numericalError.expectedLoss > expectedLoss / 10
        ? [warning("few-paths-reach-layer", "Few simulated paths reach the layer, if any.")]
        : []),
    ];
  }
  return numericalError.price > NOTABLE_ERROR || numericalError.probability > 1e-3
    ? [
        warning(
          "numerical-error",
          `The figures are less accurate than usual: the price may be off by ${points} per 100, and a probability by ${(100 * numericalError.probability).toPrecision(2)} percentage points.`,
        ),
      ]
    : [];
}

/** The share by which the loss still unreported at maturity may raise the expected loss without a warning. */
const NOTABLE_RISE = 0.1;
const LEAST_RISE = 1e-6;

/** `ultimate` is the expected loss with every event reported in full. */
export function lateReportNotices(expected: number, ultimate: number): Notice[] {
  if (ultimate <= (1 + NOTABLE_RISE) * expected + LEAST_RISE) return [];
  const [now, then] = [expected, ultimate].map((share) => `${Number((100 * share).toPrecision(3))}%`);
  return [
    warning(
      "unreported-at-maturity",
      `Losses still unreported at maturity would raise the expected loss from ${now} to ${then}. If the bond can be extended, give its \`extension\`.`,
    ),
  ];
}

/** `events` are those that count towards the bond's index. */
export function noticesOn(price: Omit<BondPrice, "notices">, bond: Bond, events: readonly KnownEvent[], now: number) {
  if (now >= bond.maturity) return maturityNotices(events);
  const notices = accuracyNotices(price);
  if (price.reportedIndex !== null && price.expectedIndex === null) {
    notices.push(
      warning(
        "infinite-moment",
        "The index has no mean, as a severity's tail is too heavy. The price does not need one.",
      ),
    );
  }
  if (price.blackScholesPrice !== null && Math.abs(price.blackScholesPrice - price.price) > NOTABLE_GAP) {
    notices.push(
      note(
        "black-scholes-far-off",
        "The Black–Scholes shortcut is far off for this bond. Trade on the full model's price.",
      ),
    );
  }
  if (bond.extended) {
    notices.push(note("extended", "The bond has been extended. It covers no new event, and settles when that ends."));
  }
  if (bond.coupon && now < bond.coupon.periods[0].start) {
    notices.push(
      warning(
        "not-yet-issued",
        "Interest has not started, so the price is today's value of a bond that is issued later.",
      ),
    );
  }
  if (bond.marketPrice !== undefined && price.impliedRiskLoad === null) {
    const isHarmless = price.annualExpectedLoss === null && Math.abs(bond.marketPrice - price.price) <= NOTABLE_GAP;
    const message = "No risk load on the events still to come gives the market price.";
    notices.push((isHarmless ? note : warning)("no-implied-risk-load", message));
  }
  return notices;
}

export const BREAK_EVEN = "break-even";
const UNLOADED = "The price is break-even: it has no risk load, so it pays for the expected loss and no more.";
/** For this long after its risk starts, a coupon bond is taken to trade near the par at which it was issued. */
const NEW_YEARS = 0.5;

function breakEvenNotice({ price, status }: Omit<BondPrice, "notices">, bond: Bond, now: number): Notice {
  const { marketPrice, coupon, cover } = bond;
  const isNew = coupon !== undefined && status === "clear" && yearsBetween(cover.start, now) < NEW_YEARS;
  const gap = price - (marketPrice ?? (isNew ? 100 : price));
  if (Math.abs(gap) <= NOTABLE_GAP) return note(BREAK_EVEN, UNLOADED);
  const other =
    marketPrice === undefined ? "par, at which a new bond is issued" : `the market's ${marketPrice.toFixed(2)}`;
  return warning(
    BREAK_EVEN,
    `${UNLOADED} It is ${Math.abs(gap).toFixed(2)} ${gap > 0 ? "above" : "below"} ${other}. For a price to trade on, give a \`riskLoad\`, such as {"type": "mark"} on a stored bond.`,
  );
}

function lowSpreadNotice({ riskLoad }: Omit<BondPrice, "notices">, bond: Bond, yearsAtRisk: number, now: number) {
  const years = yearsBetween(Math.max(now, bond.coupon?.periods[0]?.start ?? now), bond.maturity);
  const cause =
    riskLoad.type === "wang" && riskLoad.lambda < 0
      ? "the risk load is negative"
      : years > 1.01 * yearsAtRisk
        ? `it is earned over the ${years.toFixed(2)} years to maturity, and the loss is stated over the ${yearsAtRisk.toFixed(2)} years of risk among them`
        : "a loss of principal is only felt at maturity, so it is discounted; and a spread on actual/360 earns 365 days a year";
  return note("spread-below-expected-loss", `The fair spread is below the yearly expected loss because ${cause}.`);
}

/** What a price's load, or the lack of one, means for its reader. With no risk left, a load changes nothing. */
export function loadNotices(price: Omit<BondPrice, "notices">, bond: Bond, yearsAtRisk: number, now: number): Notice[] {
  const { riskLoad, fairSpread, annualExpectedLoss } = price;
  if (annualExpectedLoss === null) return [];
  const isLow = fairSpread !== null && fairSpread < annualExpectedLoss - LEAST_RISE;
  return [
    ...(riskLoad.type === "none" ? [breakEvenNotice(price, bond, now)] : []),
    ...(isLow ? [lowSpreadNotice(price, bond, yearsAtRisk, now)] : []),
  ];
}
