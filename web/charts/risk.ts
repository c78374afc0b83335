import { areaY, dot, lineY, ruleX, ruleY } from "@observablehq/plot";
import { denomination } from "../../shared/text/figures.ts";
import type { LossEvent, Risk, Ruin, ZoneFit } from "../api/types.ts";
import { amount, count, date, fixed, level, money, percent, significant } from "../format.ts";
import { COLOUR, DASHES, dateOf, type Figure, logAxis } from "./figure.ts";

export function reportingCurve({ event, currency }: { event: LossEvent; currency: string }): Figure {
  const x = (point: { date: string }) => dateOf(point.date);
  const part = (forecast: boolean, colour: string) => {
    const points = event.curve.filter((point) => point.forecast === forecast);
    return [
      areaY(points, { x, y1: "low", y2: "high", fill: colour, fillOpacity: 0.18 }),
      lineY(points, { x, y: "expected", stroke: colour }),
    ];
  };
  const title = (report: LossEvent["reports"][number]) => `${money(report.reported, currency)} by ${date(report.date)}`;
  return {
    height: 340,
    x: { type: "utc", label: null, ticks: 8, inset: 6 },
    y: { label: `Reported loss, ${currency}`, zero: true, grid: true, nice: true, ticks: 6, tickFormat: amount },
    marks: [
      part(false, COLOUR.muted),
      part(true, COLOUR.main),
      ruleY([event.ultimate.estimate], { stroke: COLOUR.warn, strokeDasharray: DASHES }),
      dot(event.reports, { x, y: "reported", fill: COLOUR.ink, title, tip: true }),
    ],
    key: [
      ["reports", COLOUR.ink, "dot"],
      ...(event.revisions ? [] : [["fit, with its 90% band", COLOUR.muted, "line"] as const]),
      ["forecast, with its 90% band", COLOUR.main, "line"],
      ["ultimate", COLOUR.warn, "dashes"],
    ],
  };
}

export function magnitudeFrequency({ fit }: { fit: ZoneFit }): Figure {
  const seen = fit.rates.filter(({ count, observed }) => count > 0 && observed > 0);
  const fitted = fit.rates.filter(({ fitted }) => fitted > 0);
  const rates = [...seen.map(({ observed }) => observed), ...fitted.map(({ fitted }) => fitted)];
  const title = ({ magnitude, observed, fitted }: ZoneFit["rates"][number]) =>
    `M ${fixed(1)(magnitude)} and up\nobserved ${significant(observed)} a year\nfitted ${significant(fitted)} a year`;
  return {
    height: 300,
    x: { label: "Magnitude", grid: true, inset: 6 },
    y: { ...logAxis(rates, significant), label: "Mainshocks a year, of this magnitude and up" },
    marks: [
      lineY(fitted, { x: "magnitude", y: "fitted", stroke: COLOUR.main }),
      dot(seen, { x: "magnitude", y: "observed", fill: COLOUR.ink, r: 2.5, title, tip: true }),
    ],
    key: [
      ["observed", COLOUR.ink, "dot"],
      [`Gutenberg–Richter, b = ${fixed(2)(fit.b)}`, COLOUR.main, "line"],
    ],
  };
}

export function ruinCurve({ ruin, over }: { ruin: Ruin; over: "capital" | "time" }): Figure {
  const byCapital = over === "capital";
  const points = byCapital
    ? ruin.overCapital.map((point) => ({ ...point, x: point.capital }))
    : ruin.overTime.map((point) => ({ ...point, x: point.time }));
  const unit = byCapital ? denomination(ruin) : "years";
  const title = ({ x, gross, net }: (typeof points)[number]) =>
    `${amount(x)} ${unit}\ngross ${percent(gross)}\nnet ${percent(net)}`;
  return {
    x: { label: byCapital ? `Capital, ${unit}` : "Years from now", ticks: 6, tickFormat: amount },
    y: { label: "Chance of ruin", zero: true, grid: true, nice: true, ticks: 5, tickFormat: level },
    marks: [
      ruleY([ruin.limit], { stroke: COLOUR.bad, strokeDasharray: DASHES }),
      byCapital ? ruleX([ruin.capital], { stroke: COLOUR.ink, strokeDasharray: DASHES }) : null,
      lineY(points, { x: "x", y: "gross", stroke: COLOUR.muted }),
      lineY(points, { x: "x", y: "net", stroke: COLOUR.main, strokeWidth: 2, title, tip: true }),
    ],
    key: [
      ["gross", COLOUR.muted, "line"],
      ["net of cover", COLOUR.main, "line"],
      ...(ruin.limit === null ? [] : [["limit", COLOUR.bad, "dashes"] as const]),
      ...(byCapital ? [["its capital", COLOUR.ink, "dashes"] as const] : []),
    ],
  };
}

export function portfolioLoss({ risk: { exceedance, currency, face } }: { risk: Risk }): Figure {
  const points = exceedance.map(({ probability, loss }) => ({ odds: 1 / probability, probability, loss }));
  const title = ({ probability, loss }: (typeof points)[number]) =>
    `${percent(probability)} chance of losing over ${money(loss, currency)}\n${percent(loss / face)} of face`;
  const at = { x: "odds", y: "loss" };
  return {
    height: 280,
    x: {
      ...logAxis(
        points.map(({ odds }) => odds),
        count,
      ),
      label: "Passed with a chance of 1 in",
    },
    y: { label: `Loss, ${currency}`, zero: true, grid: true, nice: true, ticks: 6, tickFormat: amount },
    marks: [
      areaY(points, { ...at, fill: COLOUR.band }),
      lineY(points, { ...at, stroke: COLOUR.main, title, tip: true }),
    ],
  };
}
