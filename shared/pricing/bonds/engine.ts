import type { Cover } from "../../contracts/cover.ts";
import type { MarketLoad } from "../../market/risk-load.ts";
import type { Notice } from "../../notices.ts";
import { distinct } from "../../notices.ts";
import { sum } from "../../numerics/arrays.ts";
import { lazy } from "../../numerics/lazy.ts";
import { isReporting } from "../../reporting/path.ts";
import { hasFittedRates, type RangeEnd } from "../range.ts";
import type { RiskModel } from "../risk-model.ts";
import { keyOf, riskModel } from "../risk-model.ts";
import type { Bond } from "./bond.ts";
import { circularOutlook, riskLeft } from "./circular.ts";
import { forecaster } from "./lattice/forecaster.ts";
import { latticeOutlook } from "./lattice/outlook.ts";
import type { Outlook } from "./principal-loss.ts";
import { settledOutlook } from "./principal-loss.ts";
import type { BondRisk } from "./risk.ts";
import { eventsIn, knownSourcesOf, riskAt, standingOn } from "./risk.ts";
import { simulatedOutlook } from "./simulated/outlook.ts";
import { yearsAtRisk } from "./years-at-risk.ts";

/** Prices bonds on one risk from one instant. It keeps its work, and no figure depends on what was asked before. */
export interface Engine {
  readonly risk: BondRisk;
  readonly now: number;
  /** Whether prices go without a range, and a simulation stops as soon as its error is small enough. */
  readonly quick: boolean;
  /** Under the real measure unless a `load` is given. */
  outlook(bond: Bond, load?: MarketLoad): Outlook;
  /** The years of risk that a bond has left by a date, counted in its seasons. */
  yearsAtRisk(bond: Bond): (date: number) => number;
  noticesUnder(load: MarketLoad): Notice[];
  /** On the same risk with what is uncertain today at one end of its interval. */
  at(end: RangeEnd): Engine;
}

/** A lattice lists each year of a table for each date, so a longer table is quicker settled on its scenarios. */
const MOST_LATTICE_YEARS = 2_500;

/** Whether any event that a cover counts may be reporting at the bond's maturity, or at any time. */
export const mayBeReporting = ({ risk, now }: Pick<Engine, "risk" | "now">, cover: Cover): boolean =>
  eventsIn(risk, cover).some(isReporting) || (now < cover.end && risk.sources.some(({ reporting }) => reporting));

/** `sharedClasses` are those of another engine with the same sources, whose work this one then reuses. */
export function engineFor(risk: BondRisk, now: number, quick = false, sharedClasses?: RiskModel["classes"]): Engine {
  const { sources, perils = {}, frequency = 1 } = risk;
  const model = lazy(() => riskModel(sources, knownSourcesOf(risk), now, { quick }));
  const classesOf: RiskModel["classes"] = sharedClasses ?? ((cover, load) => model().classes(cover, load));
  const forecastsOf = forecaster(risk, now);

  /** By the most accurate method that takes the bond's terms. */
  function onCover(bond: Bond, load?: MarketLoad): Outlook {
    const { cover } = bond;
    const paths = lazy(() => model().paths(cover, load));
    const simulate = () => simulatedOutlook(bond, paths(), quick);
    const [toCome, reporting] = [now < cover.end && sources.length > 0, mayBeReporting({ risk, now }, cover)];
    if (reporting ? bond.extension : !toCome) return simulate();
    if (toCome && sources.some(({ onLattice, listedYears = 0 }) => !onLattice || listedYears > MOST_LATTICE_YEARS))
      return simulate();
    if (toCome && sources.every(({ simulatedYears }) => simulatedYears) && paths().enumeration) return simulate();
    const forecasts = forecastsOf(cover, keyOf(load), () => classesOf(cover, load));
    const plain = latticeOutlook(bond, forecasts, simulate, quick);
    return bond.extension ? { ...plain, lossBy: (date) => plain.lossBy(Math.min(date, bond.maturity)) } : plain;
  }

  function outlook(bond: Bond, load?: MarketLoad): Outlook {
    if (!bond.circular) return onCover(bond, load);
    const events = eventsIn(risk, bond.cover);
    const known = events.some(isReporting) ? onCover(bond) : settledOutlook(standingOn(bond.cover, events), bond.cover);
    return circularOutlook(bond, bond.circular, { perils, now, factor: frequency * (1 + (load?.loading ?? 0)) }, known);
  }

  const engineAt = (end: RangeEnd) =>
    lazy(() => engineFor(riskAt(risk, end), now, quick, hasFittedRates(sources) ? undefined : classesOf));
  const ends = { low: engineAt("low"), high: engineAt("high") };
  return {
    risk,
    now,
    quick,
    outlook,
    at: (end) => ends[end](),
    yearsAtRisk({ cover, circular }) {
      if (circular) return (date) => sum(riskLeft(circular, perils, now, date));
      return yearsAtRisk(cover, now < cover.end ? model().sources() : [], now);
    },
    noticesUnder: (load) =>
      distinct(
        model()
          .sources(load)
          .flatMap((source) => source.change().notices),
      ),
  };
}
