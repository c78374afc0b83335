import { bondContract, datedCover, onceExtended } from "../../contracts/bond.ts";
import { type CircularCover, hazardOf, lossAtRate } from "../../contracts/circular.ts";
import type { Contract } from "../../contracts/contract.ts";
import type { Cover } from "../../contracts/cover.ts";
import type { Account } from "../../contracts/fold.ts";
import { oncePer } from "../../numerics/lazy.ts";
import type { Scope } from "../../scenarios/reading.ts";
import { type Source, underMeasure } from "../../scenarios/source.ts";
import { perilSource } from "../../scenarios/sources/peril.ts";
import { type BondRisk, knownSourcesOf } from "../bonds/risk.ts";
import type { Portfolio, Position } from "./portfolio.ts";

/** A cover, with its contract and the events that it sees. */
export interface Exposure {
  readonly cover: Cover;
  readonly contract: Contract<Account>;
  readonly scope: Scope;
}

/** A position as it is simulated. */
export interface Holding {
  readonly position: Position;
  /** Whether events to come can still cost it anything. */
  readonly atRisk: boolean;
  /** Of a bond known by its circular: whether it names perils, which other bonds may be on too. */
  readonly circular?: { readonly namesPerils: boolean };
  /** Names all that its losses rest on, where that is nothing but its own terms and perils. */
  readonly key?: string;
  /** The instant at which its loss is read: its end, unless the horizon comes first. */
  readonly date: number;
  /** Their losses add up. A circular bond with an index has two: the known events, and those to come. None once it has ended. */
  readonly exposures: readonly Exposure[];
}

function perilsOf({ bond, risk }: Position, cover: CircularCover, until: number, sharing?: number): Source[] {
  return cover.perils.map(({ id: peril, share }) => {
    const { season, shared = 1 } = (peril !== undefined && risk.perils?.[peril]) || {};
    return perilSource({
      ...{ bond, peril, season, until },
      shared: peril === undefined ? 0 : (sharing ?? shared),
      rate: share * hazardOf(cover.yearly),
      lossAt: (rarity) => lossAtRate(cover.yearly, rarity / share),
    });
  });
}

/** Gives each position's holding. `sharing` replaces every peril's `shared`. */
export function holdingsOf({ horizon = Infinity }: Portfolio, now: number) {
  const knownOf = oncePer((risk: BondRisk) => knownSourcesOf(risk));
  return (position: Position, sharing?: number): Holding => {
    const { bond, terms, risk, price } = position;
    const dated = price.extended ? onceExtended(datedCover(terms)) : datedCover(terms);
    const { cover, circular, maturity } = dated;
    const [from, to] = [Math.max(cover.start, now), Math.min(cover.end, horizon)];
    const exposure = (own: Cover, sources: readonly Source[]): Exposure => ({
      cover: own,
      contract: bondContract({ ...dated, cover: own }),
      scope: { sources, from, to },
    });
    const atRisk = from < to;
    const known = knownOf(risk).filter(({ time }) => time >= cover.start && time <= cover.end);
    const onIndex = [...known, ...(atRisk ? underMeasure(risk.sources) : [])];
    const exposures = [
      ...(onIndex.length > 0 ? [exposure(cover, onIndex)] : []),
      ...(circular && atRisk ? [exposure(circular, perilsOf(position, circular, to, sharing))] : []),
    ];
    return {
      position,
      atRisk,
      date: Math.min(dated.end, horizon),
      circular: circular && { namesPerils: circular.perils[0].id !== undefined },
      key:
        circular && onIndex.length === 0 && maturity > now
          ? JSON.stringify([bond, terms, risk.perils, sharing, now, horizon])
          : undefined,
      exposures: maturity > now ? exposures : [],
    };
  };
}
