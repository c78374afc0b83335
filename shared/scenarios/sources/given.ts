import type { LossClass, PeriodClass } from "../../probability/loss-model.ts";
import { YEAR } from "../../time.ts";
import type { LossSource } from "../source.ts";
import { tableOfYears } from "../tables/year-table.ts";
import { type ClassTerms, classSource } from "./class.ts";
import { yearTableSource } from "./year-table.ts";

/** A class as calculators and the library take it. */
export type GivenClass = PeriodClass | (Exclude<LossClass, PeriodClass> & Pick<ClassTerms, "peril" | "season">);

export const sourcesOf = (classes: readonly GivenClass[], now = 0): LossSource[] =>
  classes.map((given, n) => {
    const stream = `classes.${n}`;
    if (given.type !== "periods") return classSource({ ...given, stream });
    return yearTableSource({ ...given, stream, table: tableOfYears(given.years), phase: given.phase - now / YEAR });
  });
