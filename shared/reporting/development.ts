import { type TimeUnit, UNITS_PER_YEAR } from "../time.ts";

/** One event's cumulative figures, at rising ages counted in `per`. */
export interface Development {
  readonly per: TimeUnit;
  readonly times: readonly number[];
  readonly reported: readonly number[];
}

export interface ClosedDevelopment extends Development {
  readonly ultimate: number;
}

export interface Figure {
  readonly time: number;
  readonly reported: number;
}

/** The figures from age 0 on. Nothing is reported at age 0 unless a report says otherwise, since R(0) = K. */
export function figuresOf({ times, reported }: Development): Figure[] {
  const figures = times.map((time, i) => ({ time, reported: reported[i] }));
  return times[0] === 0 ? figures : [{ time: 0, reported: 0 }, ...figures];
}

export const lastFigure = ({ reported }: Development): number => reported[reported.length - 1];

/** The same figures with their ages counted in `per`. */
export function countedIn<Figures extends Development>(development: Figures, per: TimeUnit): Figures {
  if (per === development.per) return development;
  const ratio = UNITS_PER_YEAR[per] / UNITS_PER_YEAR[development.per];
  return { ...development, per, times: development.times.map((time) => time * ratio) };
}

export const highestFigure = ({ reported }: Development): number => reported.reduce((a, b) => Math.max(a, b), 0);

/** A fall of the unreported loss between two ages: `fall` is x = −ln(Rᵢ/Rᵢ₋₁). */
export interface Fall {
  readonly from: number;
  readonly to: number;
  readonly fall: number;
}

/** The steps between the figures that leave something unreported: one that reaches the ultimate has no logarithm. */
export function stepsOf(development: ClosedDevelopment): Fall[] {
  const { ultimate } = development;
  const open = figuresOf(development).filter(({ reported }) => reported < ultimate);
  return open.slice(1).map(({ time, reported }, i) => ({
    from: open[i].time,
    to: time,
    fall: Math.log1p((reported - open[i].reported) / (ultimate - reported)),
  }));
}

/** A figure as a warning quotes it. */
export const brief = (value: number): string => String(Number(value.toPrecision(3)));
