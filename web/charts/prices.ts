import { areaY, dot, line, lineY, text } from "@observablehq/plot";
import { rangeOf } from "../../shared/text/prices.ts";
import { DAY, instantOf } from "../../shared/time.ts";
import type { BookLine, PastPrice, PastQuote, Price } from "../api/types.ts";
import { amount, basisPoints, type Format, level, percent, price, time } from "../format.ts";
import { causeText } from "../ui/marks.tsx";
import { rangeText } from "../ui/price.tsx";
import { COLOUR, DASHES, dateOf, type Figure, type LegendEntry, logAxis } from "./figure.ts";

type Past = PastPrice | PastQuote;

const titleOf = (priced: Past | Price, format: Format, unit: string): string =>
  [`${format(priced.price)} ${unit}`, rangeText(rangeOf(priced), format), `${time(priced.asOf)} UTC`]
    .filter(Boolean)
    .join("\n");

const BAND = {
  y1: ({ price, priceRange }: Past | Price) => priceRange?.low ?? price,
  y2: ({ price, priceRange }: Past | Price) => priceRange?.high ?? price,
  fill: COLOUR.band,
};

const bandKey = (items: readonly (Past | Price)[]): LegendEntry[] =>
  items.some(rangeOf) ? [["90% range", COLOUR.band, "area"]] : [];

/** Prices of one day are drawn by revision: the seconds between uploads say nothing. */
export function history({ items, unit }: { items: readonly Past[]; unit: string }): Figure {
  const past = items.toReversed();
  const byTime = instantOf(items[0].asOf) - instantOf(past[0].asOf) > DAY;
  const x = ({ asOf, revision }: Past) => (byTime ? dateOf(asOf) : revision);
  const curve = byTime ? "step-after" : "linear";
  const isBond = "bond" in past[0];
  const title = (each: Past) => `${titleOf(each, isBond ? price : amount, unit)}\n${causeText(each.cause)}`;
  const changed = past.filter(({ cause }) => cause.type !== "schedule");
  return {
    x: byTime
      ? { type: "utc", label: "UTC", labelArrow: false, ticks: 6, inset: 8 }
      : { label: "Revision", ticks: Math.min(past.length - 1, 8), tickFormat: "d", inset: 8 },
    y: { label: `Price, ${unit}`, grid: true, nice: true, ticks: 5, tickFormat: isBond ? undefined : amount },
    marks: [
      areaY(past, { x, ...BAND, curve }),
      lineY(past, { x, y: "price", curve, stroke: COLOUR.main, title, tip: true }),
      dot(changed, { x, y: "price", fill: COLOUR.main }),
    ],
    key: [["price", COLOUR.main, "line"], ["an upload or an edit", COLOUR.main, "dot"], ...bandKey(past)],
  };
}

export function priceByReports({ items }: { items: readonly Price[] }): Figure {
  const x = ({ asOf }: Price) => dateOf(asOf);
  const title = (each: Price) => titleOf(each, price, "per 100");
  return {
    x: { type: "utc", label: null, ticks: 6, inset: 8 },
    y: { label: "Price, per 100", grid: true, nice: true, ticks: 5 },
    marks: [
      areaY(items, { x, ...BAND }),
      lineY(items, { x, y: "price", stroke: COLOUR.main }),
      dot(items, { x, y: "price", fill: COLOUR.main, title, tip: true }),
    ],
    key: [["price on a report's date", COLOUR.main, "dot"], ...bandKey(items)],
  };
}

const inBasisPoints = (rate: number) => amount(1e4 * rate);

const MAX_LABELLED = 8;
const STATUS_COLOUR = { clear: COLOUR.main, attached: COLOUR.warn, exhausted: COLOUR.bad };

/** The market's usual picture of a book: what each bond should pay against what it is expected to lose. */
export function spreads({ lines }: { lines: readonly BookLine[] }): Figure {
  const points = lines.flatMap(({ bond, status = "clear", annualExpectedLoss: loss, fairSpread: spread }) =>
    loss && spread && loss > 1e-6 && spread > 1e-6 ? [{ bond, status, loss, spread }] : [],
  );
  const losses = points.map(({ loss }) => loss).sort((a, b) => a - b);
  const ends = losses.length > 0 ? [losses[0] / 1.5, losses[losses.length - 1] * 1.5] : [1e-3, 1];
  const diagonal = ends.map((loss) => [loss, loss]);
  return {
    height: 230,
    x: { ...logAxis(ends, level), label: "Expected loss a year" },
    y: { ...logAxis([...ends, ...points.map(({ spread }) => spread)], inBasisPoints), label: "Fair spread, bp a year" },
    marks: [
      line(diagonal, { stroke: COLOUR.muted, strokeDasharray: DASHES, strokeWidth: 1 }),
      text(points.length > MAX_LABELLED ? [] : points, { x: "loss", y: "spread", text: "bond", dy: 11 }),
      dot(points, {
        x: "loss",
        y: "spread",
        r: 4,
        fill: ({ status }: (typeof points)[number]) => STATUS_COLOUR[status],
        title: ({ bond, loss, spread }) => `${bond}\n${basisPoints(spread)} for ${percent(loss)} a year`,
        tip: true,
      }),
    ],
    key: [
      ["clear", COLOUR.main, "dot"],
      ["attached", COLOUR.warn, "dot"],
      ["spread = expected loss", COLOUR.muted, "dashes"],
    ],
  };
}
