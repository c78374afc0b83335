import { csvOf } from "../../shared/formats/csv-out.ts";
import { withWarnings } from "../../shared/notices.ts";
import type { OutputFlags } from "../options/common.ts";
import { print, printCsv, printJson } from "./print.ts";

/** Prints an answer in the form asked for: whole as JSON, as `rows` of CSV, or as `view` lays it out for people. */
export function show<Answer extends object>(
  flags: OutputFlags,
  answer: Answer,
  view: (answer: Answer) => readonly string[],
  rows: readonly object[] = Array.isArray(answer) ? answer : [answer],
): void {
  if (flags.json) printJson(withWarnings(answer));
  else if (flags.csv) printCsv(csvOf(withWarnings(rows), flags.layout));
  else print(view(answer));
}

/** As `show`, but tells a person `none` rather than print nothing. */
export function showList<Item extends object>(
  flags: OutputFlags,
  items: readonly Item[],
  view: (items: readonly Item[]) => readonly string[],
  none: string,
): void {
  show(flags, items, items.length > 0 ? view : () => [none]);
}
