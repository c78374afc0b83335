// Sources that read one zone's earthquakes, and so are hit by the same ones. Only portfolios and insurers need that: a
// price rests on the source's own law, which is all that is left once it is scaled or loaded.
import { sum } from "../../numerics/arrays.ts";
import { namedRandom } from "../../numerics/random.ts";
import { quakePayouts } from "../../seismic/parametric/quake-payouts.ts";
import type { ParametricTrigger } from "../../seismic/parametric/trigger.ts";
import { magnitudesIn, type RateRange, rateFrom } from "../../seismic/zones/rates.ts";
import type { MagnitudeRange, ZoneModel } from "../../seismic/zones/zone.ts";
import { YEAR } from "../../time.ts";
import { collector, type Draws, type Span } from "../draws.ts";
import type { LossSource } from "../source.ts";
import { tableOfSplit } from "../tables/columns.ts";
import { type ClassTerms, classSource } from "./class.ts";
import { canFollow, zoneClassSampler } from "./zone-class.ts";
import { drawZonePath, type RarityRange, type ZonePath } from "./zone-path.ts";

/** A zone's fitted model, with its id. */
export interface FittedZone {
  readonly zone: string;
  readonly model: ZoneModel;
}

interface Reader {
  /** The earthquakes that it reads. */
  readonly range: RarityRange;
  /** Gives its events on a path of so many years, at their years from now. */
  reader(years: number): (path: ZonePath) => readonly { readonly time: number; readonly loss: number }[];
}

type ZoneSource = LossSource & Reader;

function drawZone(zone: string, group: readonly ZoneSource[], { round, paths, now, years }: Span): Draws[] {
  const readers = group.map(({ reader, range, segments }) => ({
    read: reader(years),
    events: collector(tableOfSplit([{ ...segments[0], share: 1 }]), `${zone} ${range.to}`),
  }));
  const [random, rate] = [namedRandom(`zones/${zone}`, round), Math.max(...group.map(({ range }) => range.to))];
  for (let path = 0; path < paths; path++) {
    const drawn = drawZonePath(random, rate, years);
    for (const { read, events } of readers) {
      for (const { time, loss } of read(drawn)) events.add(path, now + time * YEAR, loss);
    }
  }
  return readers.map(({ events }) => events.draws());
}

const onZone = (source: LossSource, zone: string, reader: Reader): ZoneSource => ({
  ...source,
  ...reader,
  zone,
  links: [`zones/${zone}`],
  sampler: (group: readonly ZoneSource[]) => ({
    draw(span) {
      const drawn = drawZone(zone, group, span);
      return (member) => drawn[member];
    },
  }),
});

/** A class whose events are a zone's earthquakes in a range of magnitudes, if its arrivals can follow them. */
export function followerSource(
  terms: ClassTerms,
  { zone, model, ...magnitudes }: FittedZone & MagnitudeRange,
): LossSource {
  if (!canFollow(terms.occurrence)) return classSource(terms);
  const { minMagnitude, maxMagnitude } = magnitudesIn(model, magnitudes);
  const range = { from: rateFrom(model, maxMagnitude), to: rateFrom(model, minMagnitude) };
  return onZone(classSource(terms), zone, { range, reader: (years) => zoneClassSampler(terms, range, years) });
}

export interface PayoutRates {
  /** Each payout, as a share of principal, with the yearly Poisson rate of events that pay just that. */
  readonly steps: readonly { readonly payout: number; readonly rate: number }[];
  readonly rateRange?: RateRange;
}

/** A parametric trigger's payouts, as losses that are shares of principal. None if it cannot pay. */
export function payoutSources({ steps, rateRange }: PayoutRates, on?: FittedZone & ParametricTrigger): LossSource[] {
  const live = steps.filter(({ payout, rate }) => payout > 0 && rate > 0);
  const rate = sum(live.map((step) => step.rate));
  if (rate === 0) return [];
  const [values, probabilities] = [live.map(({ payout }) => payout), live.map((step) => step.rate / rate)];
  const law = { occurrence: { type: "poisson", rate }, severity: { type: "discrete", values, probabilities } } as const;
  const source = classSource({ ...law, stream: "payouts", rateRange });
  if (!on) return [{ ...source, links: [] }];

  const { rate: smallest, payout } = quakePayouts(on.model, on);
  const read = ({ quakes }: ZonePath) =>
    quakes.map((quake) => ({ time: quake.time, loss: payout(quake) })).filter(({ loss }) => loss > 0);
  const effort = (years: number) => ({ events: smallest * years, cost: smallest * years });
  return [{ ...onZone(source, on.zone, { range: { from: 0, to: smallest }, reader: () => read }), effort }];
}
