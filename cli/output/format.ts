import { type Figure, figureWriters, places } from "../../shared/text/figures.ts";
import type { Range } from "../../shared/text/prices.ts";

// Plain ASCII, and nothing where there is no figure.
const { orNone, writer, fixed, signed, percent, plural } = figureWriters(undefined, "-");

export { percent, plural };

const fiveDigits = {
  maximumSignificantDigits: 5,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
} as const;

/** Money or index points at any scale: whole units, and at least five digits. */
export const amount = orNone(writer(fiveDigits));
export const amountChange = orNone(writer({ ...fiveDigits, signDisplay: "exceptZero" }));

/** Per 100 of face. */
export const points = fixed(3);
export const pointsChange = signed(3);

export const span = (range: Range | undefined, write: (value: number) => string | undefined): string | undefined =>
  range && `${write(range.low)} to ${write(range.high)}`;

export const percentChange = orNone(writer({ style: "percent", ...places(1), signDisplay: "exceptZero" }));

/** Below this, money is what rounding leaves of nothing, even where it is counted in billions. */
const NO_MONEY = 1e-7;

export const money = (value: Figure, currency: string | null | undefined): string | undefined =>
  orNone((sum) => `${amount(Math.abs(sum) < NO_MONEY ? 0 : sum)} ${currency ?? ""}`.trimEnd())(value);

/** An ISO time in UTC, to the minute. */
export const minute = (time: string | undefined): string | undefined => time?.slice(0, 16).replace("T", " ");

export const day = (time: string): string => time.split("T")[0];
