/** One line of the table. */
export interface Row {
  readonly work: string;
  readonly figure: string;
  readonly baseline?: string;
  readonly ratio?: string;
  readonly target: string;
  /** Left out if the baseline is not installed. */
  readonly holds?: boolean;
}

export interface Result {
  readonly rows: readonly Row[];
  /** What was checked, and what else was seen. */
  readonly notes: readonly string[];
}

export interface Timed {
  readonly name: string;
  readonly seconds: number;
}

export const rounded = (value: number, digits = 3): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: digits });

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export const duration = (seconds: number): string =>
  seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;

const described = ({ name, seconds }: Timed): string => `${name}: ${duration(seconds)}`;

/** A row that holds if the work is at least `times` as fast as its baseline. */
export function fasterBy(times: number, work: Timed, baseline: Timed | undefined): Row {
  const row = { work: work.name, figure: duration(work.seconds), target: `≥ ${whole(times)}× as fast` };
  if (!baseline) return row;
  const ratio = baseline.seconds / work.seconds;
  return { ...row, baseline: described(baseline), ratio: `${rounded(ratio)}×`, holds: ratio >= times };
}

/** A row that holds if the work takes at most `times` as long as its baseline. */
export function within(times: number, work: Timed, baseline: Timed | undefined): Row {
  if (!baseline) return { work: work.name, figure: duration(work.seconds), target: `≤ ${times}× as long` };
  const ratio = work.seconds / baseline.seconds;
  return {
    work: work.name,
    figure: duration(work.seconds),
    baseline: described(baseline),
    ratio: `${rounded(ratio)}×`,
    target: `≤ ${times}× as long`,
    holds: ratio <= times,
  };
}

export function markdown({ rows, notes }: Result): string {
  const line = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;
  const heads = ["Work", "Figure", "Baseline", "Ratio", "Target", "Holds"];
  const verdict = (holds?: boolean) => (holds === undefined ? "skipped" : holds ? "yes" : "**no**");
  return [
    line(heads),
    line(heads.map(() => "---")),
    ...rows.map(({ work, figure, baseline = "–", ratio = "–", target, holds }) =>
      line([work, figure, baseline, ratio, target, verdict(holds)]),
    ),
    "",
    ...notes.map((note) => `- ${note}`),
  ].join("\n");
}
