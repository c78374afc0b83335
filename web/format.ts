import { type Figure, figureWriters } from "../shared/text/figures.ts";
import { instantOf, isoDate, isoTime } from "../shared/time.ts";

export type Format = (value: Figure) => string;

export const NONE = "–";

const { orNone, writer, fixed, signed, percent, plural } = figureWriters(NONE, "−");

export { fixed, percent, plural, signed };
export const count = fixed(0);
export const price = fixed(3);
export const multiple: Format = orNone((times: number) => `${fixed(2)(times)}×`);

/** Every digit of a number that someone chose. */
export const exact: Format = orNone(writer({ maximumSignificantDigits: 15 }));

const fourDigits = writer({ maximumSignificantDigits: 4 });
const scientific = writer({ notation: "scientific", maximumSignificantDigits: 3 });

export const significant: Format = orNone((value: number) =>
  value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15) ? scientific(value) : fourDigits(value),
);

export const SCALES: Readonly<Record<string, number>> = { tn: 1e12, bn: 1e9, m: 1e6, k: 1e3 };

/** Four significant digits: 1.25bn, 37.5m, 850. */
export const amount: Format = orNone((value: number) => {
  const size = Number(Math.abs(value).toPrecision(4));
  const scale = Object.entries(SCALES).find(([, unit]) => size >= unit);
  return scale && size >= 1e4 && size < 1e15 ? fourDigits(value / scale[1]) + scale[0] : significant(value);
});

export const signedAmount: Format = orNone((value: number) => `${value > 0 ? "+" : ""}${amount(value)}`);

export const withUnit = (format: Format, unit: string): Format => orNone((value: number) => `${format(value)} ${unit}`);

export const money = (value: Figure, currency: string | null | undefined): string =>
  withUnit(amount, currency ?? "")(value).trim();

/** A share that someone chose, or a tick: 99.5%. */
export const level: Format = orNone((share: number) => `${significant(100 * share)}%`);

export const basisPoints: Format = orNone((rate: number) =>
  rate > 0 && rate < 5e-5 ? "<1 bp" : `${count(1e4 * rate)} bp`,
);

export const date = orNone((text: string) => isoDate(instantOf(text)));

/** In UTC, to the second. */
export const time = orNone((text: string) =>
  isoTime(instantOf(text))
    .replace("T", " ")
    .replace(/\.\d+Z$/, ""),
);

export const clock = (instant: number): string => `${isoTime(instant).slice(11, 19)} UTC`;

/** `loss-reports` and `stepsLeft` as words. */
export const words = (name: string): string => name.replace(/-|(?=[A-Z])/g, " ").toLowerCase();
