import { withCapTimes } from "../../market/measure/caps.ts";
import { loadClass } from "../../market/measure/load-class.ts";
import { REAL_WORLD } from "../../market/risk-load.ts";
import { clockOf, type Season } from "../../market/season.ts";
import { sum } from "../../numerics/arrays.ts";
import { lazy } from "../../numerics/lazy.ts";
import { namedRandom } from "../../numerics/random.ts";
import { countIn } from "../../probability/arrivals/counts.ts";
import { growsIntoCap } from "../../probability/by-gap.ts";
import { changeClaim, claimAfter, partsOf } from "../../probability/class-parts.ts";
import { isByGap } from "../../probability/lattice/gap-compound.ts";
import type { EventClass, ReportingProcess } from "../../probability/loss-model.ts";
import { scaleOccurrence, scaleSeverity } from "../../probability/scale.ts";
import { arrivalSampler, meanArrivals } from "../../probability/simulate.ts";
import { forManyDraws } from "../../probability/tilted.ts";
import { scaled } from "../../probability/transforms.ts";
import { scaleProcess } from "../../reporting/process.ts";
import type { RateRange } from "../../seismic/zones/rates.ts";
import { YEAR } from "../../time.ts";
import { collector, type Draws, drawnOnce, type Span } from "../draws.ts";
import type { Weigher } from "../events.ts";
import type { LatticeClass, LossSource, RiskMeasure, RiskTiming, Scaling } from "../source.ts";
import { tableOfSplit } from "../tables/columns.ts";

/** Events by a law of arrivals and a law of loss. They have no regions. */
export interface ClassTerms extends EventClass {
  readonly stream: string;
  readonly peril?: string;
  /** Only for Poisson arrivals. */
  readonly season?: Season;
  readonly rateRange?: RateRange;
}

export type EventsOnLattice = Extract<LatticeClass, { type: "events" }>;

export interface ClassSource extends LossSource {
  onLattice(weigh: Weigher): EventsOnLattice | undefined;
}

/** In plain draws. A claim by gap has its law built anew. A gap from a given age takes a search. */
const [GAP_CLAIM_COST, SEARCH_COST] = [16, 8];

/** Any stretch of the calendar holds no more of a season than the whole years around it. */
export const yearsToDraw = ({ years }: Span, season: Season | undefined): number => (season ? Math.ceil(years) : years);

export const scaledReporting = (process: ReportingProcess | undefined, { alpha, sigma }: Scaling) =>
  process && (alpha || sigma) ? scaleProcess(process, alpha ?? 1, sigma ?? 1) : process;

export function scaledClass<Terms extends EventClass>(terms: Terms, scaling: Scaling): Terms {
  const { occurrence, severity, reporting } = scaling.cap ? withCapTimes(terms, scaling.cap) : terms;
  return {
    ...terms,
    occurrence: scaling.frequency ? scaleOccurrence(occurrence, scaling.frequency) : occurrence,
    severity: scaling.severity ? scaleSeverity(severity, scaling.severity) : severity,
    reporting: scaledReporting(reporting, scaling),
  };
}

export function timingOf(events: EventsOnLattice | undefined, { years, ofLaw }: RiskMeasure): RiskTiming {
  const yearly = events ? countIn(events.arrivals, { from: 0, to: years }).mean / years : 0;
  const weight = events ? yearly * ofLaw(claimAfter(events.claim, 1)) : 0;
  return { weight, yearsBetween: clockOf(events?.season).yearsBetween };
}

export function classSource(terms: ClassTerms, load = REAL_WORLD): ClassSource {
  const { stream, name, occurrence, severity, reporting, peril, season, rateRange } = terms;
  const loaded = lazy(() => loadClass(terms, load.loading, load.measure));
  const clock = clockOf(season);

  function onLattice(weigh: Weigher): EventsOnLattice | undefined {
    const [{ arrivals, claim }, weight] = [loaded(), weigh({ peril })];
    if (weight === 0) return undefined;
    return {
      type: "events",
      arrivals,
      claim: changeClaim(claim, (law) => scaled(law, weight)),
      reporting,
      season,
      window: (now, from, to) => ({ from: clock.yearsBetween(now, from), to: clock.yearsBetween(now, to) }),
    };
  }

  const fitted = lazy(() => {
    const { claim, measure } = loaded();
    return measure.tilt === 0 || isByGap(claim) ? undefined : forManyDraws(claim);
  });

  function draw(span: Span): Draws {
    const { arrivals, claim } = loaded();
    const [random, instantAfter] = [namedRandom(stream, span.round), clock.since(span.now)];
    const arrive = arrivalSampler(arrivals, { from: 0, to: yearsToDraw(span, season) });
    const events = collector(tableOfSplit([{ peril, share: 1 }]), stream);
    for (let path = 0; path < span.paths; path++) {
      for (const { time, gap } of arrive(random))
        events.add(path, instantAfter(time), (fitted() ?? claimAfter(claim, gap)).sample(random));
    }
    return events.draws();
  }

  function annualLoss(exactly?: boolean): number {
    if (exactly) return sum(partsOf([terms], { from: 0, to: 1 }).map(({ mean }) => mean));
    const claim = claimAfter(loaded().claim, 1);
    return meanArrivals(loaded().arrivals, 1) * (Number.isFinite(claim.mean) ? claim.mean : claim.quantile(0.5));
  }

  return {
    stream,
    links: [stream],
    name,
    reporting,
    segments: [{ peril }],
    seasonal: season !== undefined,
    rateRange,
    lifetime: occurrence.type === "panjer" && occurrence.kappa < 0 ? -1 / occurrence.kappa : undefined,
    effort(years) {
      const { arrivals, claim } = loaded();
      const events = meanArrivals(arrivals, years);
      return {
        events,
        cost: Math.max(events * (isByGap(claim) ? GAP_CLAIM_COST : 1), arrivals.type === "renewal" ? SEARCH_COST : 0),
      };
    },
    sampler: () => drawnOnce(draw),
    isSlowToTilt: () => growsIntoCap(severity),
    hasMean: () => claimAfter(loaded().claim, 1).tailIndex > 1,
    annualLosses: (exactly) => [{ peril, loss: annualLoss(exactly) }],
    timing: (measure) => timingOf(onLattice(measure.weigh), measure),
    scaled: (scaling) => classSource(scaledClass(terms, scaling), load),
    under: (other) => classSource(terms, other),
    change: loaded,
    onLattice,
    undated(now, years) {
      if (!season || occurrence.type !== "poisson") return { name, occurrence, severity };
      const factor = years > 0 ? clock.yearsBetween(now, now + years * YEAR) / years : clock.pace(now);
      return { name, occurrence: scaleOccurrence(occurrence, factor), severity };
    },
  };
}
