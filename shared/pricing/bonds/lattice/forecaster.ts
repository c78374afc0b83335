import { type Cover, lawAfterEventTerms } from "../../../contracts/cover.ts";
import { latticeKey } from "../../../contracts/declarations.ts";
import { weightOfSplit } from "../../../contracts/weights.ts";
import { recentValues } from "../../../numerics/recent.ts";
import type { Distribution } from "../../../probability/distribution.ts";
import type { Aims } from "../../../probability/lattice/readings.ts";
import { scaled } from "../../../probability/transforms.ts";
import { reportedAt, ultimateOf } from "../../../reporting/known-event.ts";
import { UNSPLIT } from "../../../scenarios/events.ts";
import type { PlacedClass } from "../../risk-model.ts";
import type { BondRisk, IndexEvent } from "../risk.ts";
import { eventsIn } from "../risk.ts";
import type { IndexByStretch } from "./forecast.ts";
import { LATTICE_TERMS, latticeForecast } from "./forecast.ts";
import type { IndexEvents } from "./index-events.ts";
import { posteriorError, reportedAtOnce } from "./index-events.ts";
import type { Forecast } from "./index-law.ts";

/** Relative errors aimed at. A coupon weighs far less than the principal, and a figure for a notice is only compared. */
export const AIMS = {
  principal: { probability: 5e-5, amount: 1e-5 },
  coupon: { probability: 1e-3, amount: 3e-4 },
  notice: { probability: 1e-2, amount: 1e-2 },
} satisfies Record<string, Aims>;

export type Accuracy = keyof typeof AIMS;

/** The forecasts of one cover's index, by the instant of the reading, which may be infinite. */
export interface Forecasts {
  at(date: number, accuracy: Accuracy): Forecast | undefined;
  /** With the events to come reported at once. */
  atOnce(date: number, accuracy: Accuracy): Forecast | undefined;
}

/** Forecasts indexes of one risk, and keeps them for bonds that differ only in their layers. */
export function forecaster(risk: BondRisk, now: number) {
  const forecasts = recentValues<{ forecast: Forecast | undefined }>(256);
  const knownLaws = recentValues<Distribution>(4096);

  function lawOf(event: IndexEvent, date: number): Distribution {
    const key = `${risk.events.indexOf(event)} ${date}`;
    return knownLaws(key, () => (date < Infinity ? reportedAt(event, date) : ultimateOf(event)));
  }

  function indexAt(cover: Cover, classes: () => readonly PlacedClass[], readAt: number): IndexByStretch {
    const { perEvent } = cover;
    const counted = eventsIn(risk, cover).slice(0, cover.basis === "first-event" ? 1 : undefined);
    const decided = cover.basis === "first-event" && counted.length > 0;
    function between(start: number, next: number, stretch: number): IndexEvents {
      const events = counted.filter(({ occurred }) => occurred >= start && occurred < next);
      const [from, to] = [Math.max(start, now), Math.min(next, cover.end, readAt)];
      const known = events.map((event) => {
        const weight = weightOfSplit(cover.weigh, event.split ?? UNSPLIT);
        return lawAfterEventTerms(perEvent, scaled(lawOf(event, readAt), weight));
      });
      const knownError = Math.max(0, ...events.map(posteriorError));
      return {
        stretch,
        known,
        knownError,
        classes: from < to && !decided ? classes() : [],
        perEvent,
        now,
        from,
        to,
        readAt,
      };
    }
    const all = cover.stretches.map(({ from }, n) => between(from, cover.stretches[n + 1]?.from ?? Infinity, n));
    const eventful = all.filter(({ known, classes }) => known.length + classes.length > 0);
    const stretches = eventful.length > 0 ? eventful : all.slice(0, 1);
    return { stretches, whole: all.length > 1 ? between(cover.start, Infinity, 0) : all[0] };
  }

  /** `measure` names the measure that `classes` are under. */
  return (cover: Cover, measure: string, classes: () => readonly PlacedClass[]): Forecasts => {
    const key = latticeKey(LATTICE_TERMS, cover);
    const forecast = (date: number, accuracy: Accuracy, atOnce: boolean) =>
      key === undefined
        ? undefined
        : forecasts(`${measure} ${key} ${date} ${accuracy} ${atOnce}`, () => {
            const index = indexAt(cover, classes, date);
            const changed = atOnce && {
              stretches: index.stretches.map(reportedAtOnce),
              whole: reportedAtOnce(index.whole),
            };
            return { forecast: latticeForecast(cover, changed || index, AIMS[accuracy]) };
          }).forecast;
    return {
      at: (date, accuracy) => forecast(date, accuracy, false),
      atOnce: (date, accuracy) => forecast(date, accuracy, true),
    };
  };
}
