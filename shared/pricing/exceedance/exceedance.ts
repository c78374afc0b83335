import type { Notice } from "../../notices.ts";
import { note, warning } from "../../notices.ts";
import { oncePer } from "../../numerics/lazy.ts";
import { type AnnualStatistics, lossAtReturnPeriod } from "../../probability/tables/annual-statistics.ts";
import type { LossSource } from "../../scenarios/source.ts";
import type { IndexPart } from "./parts.ts";
import { partsOfIndex } from "./parts.ts";
import { yearlyLosses } from "./yearly-losses.ts";

const RETURN_PERIODS = [2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2500, 5000, 10_000];
const MOST_REGIONS = 200;
/** A simulated return period is given only where this many years lie beyond it. */
const FEWEST_BEYOND = 20;

/** Half the distance between the losses whose chances lie a standard error to either side. */
function standardErrorOf(lossAt: (years: number) => number, years: number, count: number): number {
  const spread = Math.sqrt((1 - 1 / years) / years / count);
  return (lossAt(1 / (1 / years - spread)) - lossAt(1 / (1 / years + spread))) / 2;
}

/** A whole table needs no simulation: its figures are those that its class shows. */
function ownPoint(own: AnnualStatistics | null, period: number) {
  const [point, step] = [
    own?.returnPeriods.find(({ years }) => years === period),
    own?.numericalError?.resolution ?? 0,
  ];
  return (
    point && { ...point, numericalError: { aggregate: step * point.aggregate, occurrence: step * point.occurrence } }
  );
}

/**
 * An index's average annual loss, and the losses that a year's events reach together (AEP) and singly (OEP) once in so
 * many years: in all, by peril and by region. They are ultimate losses of events to come, without any load.
 */
export function indexExceedance(sources: readonly LossSource[]) {
  const all = partsOfIndex(sources);
  const regions = all.filter(({ by }) => by === "region");
  const parts = [...all.filter(({ by }) => by !== "region"), ...regions.slice(0, MOST_REGIONS)];
  const { years, count, exact } = yearlyLosses(sources, parts);
  const longest = exact ? years[0].chance.reduce((most, chance) => Math.max(most, 1 / chance), count) : 0;
  const periods = RETURN_PERIODS.filter((period) => period <= (exact ? longest * (1 + 1e-9) : count / FEWEST_BEYOND));

  const ownOf = oncePer((source: LossSource) => source.statistics?.(periods) ?? null);
  const curves = parts.map(({ name, by, mean, source }, n) => {
    const { chance, ...losses } = years[n];
    const [aggregate, occurrence] = [losses.aggregate, losses.occurrence].map((column) =>
      lossAtReturnPeriod(column, exact ? chance : [], count),
    );
    const errorOf = (lossAt: typeof aggregate, period: number) => (exact ? 0 : standardErrorOf(lossAt, period, count));
    const returnPeriods = periods.map(
      (period) =>
        (source && ownPoint(ownOf(source), period)) ?? {
          years: period,
          aggregate: aggregate(period),
          occurrence: occurrence(period),
          numericalError: { aggregate: errorOf(aggregate, period), occurrence: errorOf(occurrence, period) },
        },
    );
    return { by, name, figures: { averageAnnualLoss: Number.isFinite(mean) ? mean : null, returnPeriods } };
  });
  const divided = (field: IndexPart["by"]) =>
    curves.filter(({ by }) => by === field).map(({ name, figures }) => ({ name, ...figures }));

  const notices: (Notice | false)[] = [
    !exact &&
      note(
        "simulated",
        `The curves come from ${count} seeded years. The average annual losses do not, nor do the curves of one whole table.`,
      ),
    !Number.isFinite(all[0].mean) &&
      warning("infinite-moment", "The index has no average annual loss, as a severity's tail is too heavy."),
    regions.length > MOST_REGIONS &&
      note("regions-left-out", `Of ${regions.length} regions, only the ${MOST_REGIONS} that lose most are listed.`),
  ];
  return {
    method: exact ? ("exact" as const) : ("simulation" as const),
    total: curves[0].figures,
    perils: divided("peril"),
    regions: divided("region"),
    notices: notices.filter((notice) => notice !== false),
  };
}
