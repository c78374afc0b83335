import { z } from "zod";
import { time } from "../values.ts";

/** In the option `columns`, stands in place of a field for the columns that are not to be read. */
export const IGNORE = "ignore";

const MOST_CHOICES = 100;

/** What a file cannot say for itself. A reader that needs one of these refuses the file and names it. */
export const readOptionsSchema = z.strictObject({
  columns: z
    .record(z.string().min(1).max(40), z.string().min(1).max(1000))
    .refine((choices) => Object.keys(choices).length <= MOST_CHOICES, `must name ${MOST_CHOICES} fields at most`)
    .optional()
    .meta({
      description:
        "Which column holds a field, by its heading or as #3: time=tgl+ot joins two, and ignore=notes leaves one out",
    }),
  date: time.optional().meta({ description: "The date of every price in a sheet of marks, such as 2026-12-18" }),
  dateOrder: z
    .enum(["dmy", "mdy"])
    .optional()
    .meta({ description: "Whether 03/02/2016 has the day or the month first" }),
  decimal: z.enum(["point", "comma"]).optional().meta({ description: "The decimal mark; the other marks thousands" }),
  encoding: z.string().min(1).max(40).optional().meta({ description: "The text's encoding, such as windows-1250" }),
  sheet: z.string().min(1).max(100).optional().meta({ description: "The name of the workbook's sheet to read" }),
  timeZone: z.string().min(1).max(60).optional().meta({
    description: "The zone of times that state none, such as America/Santiago or -03:00; UTC by default",
  }),
  firstYear: z.int().min(0).max(9900).optional().meta({
    description: "Two-digit years lie in the hundred years from this one: with 1950, 68 is 1968 and 16 is 2016",
  }),
  sampleType: z.int().min(1).max(2).optional().meta({
    description: "The losses to take from an ORD table: 1 for analytical means (the default), 2 for sampled ones",
  }),
  summaryId: z
    .int()
    .nonnegative()
    .optional()
    .meta({ description: "The summary to take from an ORD table with several" }),
  periods: z.int().min(1).max(1e9).optional().meta({
    description: "How many years a period loss table simulates, those without a loss included",
  }),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** An option as the command line spells it. `--column` is given once for each of the `columns`. */
export const flagOf = (name: string): string =>
  name === "columns" ? "--column" : `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** `columns` with one more choice, written like `time=tgl+ot`; or undefined if that is not its form. */
export function withChoice(columns: ReadOptions["columns"], text: string): ReadOptions["columns"] {
  if (text === "none") return {};
  const [, field, wanted] = /^\s*([^=]+?)\s*=\s*(\S.*?)\s*$/.exec(text) ?? [];
  if (wanted === undefined) return undefined;
  const earlier = field === IGNORE ? columns?.[IGNORE] : undefined;
  return { ...columns, [field]: earlier ? `${earlier}+${wanted}` : wanted };
}
