// Made-up terms and data, dated from today.
import { DAY, isoDate } from "../../shared/time.ts";

export const daysFromNow = (days: number): string => isoDate(Date.now() + days * DAY);

/** Small losses known at once, and medium and large ones that take weeks to report. */
export const threeClasses = [
  { name: "small", occurrence: { type: "poisson", rate: 3 }, severity: { type: "exponential", mean: 20 } },
  {
    name: "medium",
    occurrence: { type: "poisson", rate: 0.6 },
    severity: { type: "lognormal", meanlog: 4.5, sdlog: 0.6 },
    reporting: { alpha: 0.304681167, sigma: 0.2054503, per: "week" },
  },
  {
    name: "large",
    occurrence: { type: "poisson", rate: 0.08 },
    severity: { type: "pareto", shape: 1.8, min: 400 },
    reporting: { alpha: 0.228231668, sigma: 0.159469247, per: "week" },
  },
];

/** Bond `n` of `count`: a quarterly floater with a layer of its own, on one of four yearly schedules. */
export function bondOn(index: string, n: number, count: number) {
  const attachment = 900 + (1000 * n) / count;
  const end = daysFromNow(200 + 365 * (n % 4));
  return {
    currency: "EUR",
    face: 1e6,
    riskStart: daysFromNow(-165),
    riskEnd: end,
    maturity: end,
    interestRate: 0.03,
    coupon: { type: "floating", spread: 0.05, frequency: 4 },
    trigger: { type: "index", index, attachment, exhaustion: attachment + 200 + 50 * (n % 7) },
  };
}

/** Yesterday's figures for the bonds INDEX-0, INDEX-1, … Each `edition` is lower than the last. */
export function markSheet(index: string, bonds: number, edition: number): string {
  const row = (n: number) => {
    const bid = 90 + (n % 8) / 4 - edition;
    return [`${index}-${n}`, daysFromNow(-1), bid, bid + 0.5].join();
  };
  return ["Bond,Date,Bid,Offer", ...Array.from({ length: bonds }, (_, n) => row(n))].join("\n");
}

/** Weekly reports on a large event whose ultimate is unknown. Each `edition` raises the latest figure. */
export function lossReport(edition: number): string {
  const rows = [130, 225, 310, 365 + 5 * edition].map((reported, week) =>
    ["flood", "large", daysFromNow(-29), daysFromNow(7 * week - 22), reported].join(),
  );
  return ["event,class,occurred,date,reported", ...rows].join("\n");
}
