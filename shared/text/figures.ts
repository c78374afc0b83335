// Figures as text, for the command line and the web desk. One spelling in every locale, so that 1,250 is never misread.

export type Figure = number | null | undefined;

export type MoneyUnit = "thousand" | "million" | "billion" | "trillion";

/** What follows an amount: `JPY`, or `billion JPY`. */
export const denomination = ({ currency, unit }: { currency?: string | null; unit?: MoneyUnit }): string =>
  [unit, currency].filter(Boolean).join(" ");

/** Options for exactly this many decimals. */
export const places = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

/** The ways to write a figure, in a medium that shows a missing one as `none` and has this minus sign. */
export function figureWriters<None>(none: None, minus: string) {
  const orNone =
    <T = number>(write: (value: T) => string) =>
    (value: T | null | undefined): string | None =>
      value === null || value === undefined ? none : write(value);

  /** The format is made on first use, so that a command starts quickly. */
  function writer(options: Intl.NumberFormatOptions): (value: number) => string {
    let format: Intl.NumberFormat | undefined;
    return (value) => {
      format ??= new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
      return format.format(value).replaceAll("-", minus).replace("E", "e");
    };
  }

  const [whole, percentage] = [writer(places(0)), writer({ style: "percent", ...places(2) })];
  return {
    orNone,
    writer,
    fixed: (digits: number) => orNone(writer(places(digits))),
    signed: (digits: number) => orNone(writer({ ...places(digits), signDisplay: "exceptZero" })),
    /** What is merely unlikely never shows as impossible, nor what is likely as certain. */
    percent: orNone((share) => {
      if (share > 0 && share < 5e-5) return "<0.01%";
      return share < 1 && share >= 1 - 5e-5 ? ">99.99%" : percentage(share);
    }),
    plural: (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`,
  };
}
