import { bondContract, datedCover, onceExtended } from "../../contracts/bond.ts";
import type { Contract } from "../../contracts/contract.ts";
import { treatyContract } from "../../contracts/recoveries.ts";
import { InputError } from "../../errors.ts";
import { clamp } from "../../numerics/arrays.ts";
import type { BondRisk } from "../../pricing/bonds/risk.ts";
import { yearsBetween } from "../../time.ts";
import type { BoughtTreaty, Insurer, SponsoredBond } from "./insurer.ts";

/** A treaty or a bond, as the insurer's accounts see it. Times are instants. */
export interface Protection {
  readonly contract: Contract;
  /** The money that the insurer gets for each unit that the contract pays. */
  readonly share: number;
  /** What it is settled on, if not the insurer's index. */
  readonly risk?: BondRisk;
  /** What has been paid for it from now up to and including `time`. It is linear between `dates`. */
  readonly costTo: (time: number) => number;
  readonly dates: readonly number[];
}

const treatyProtection = ({ terms, share, premium, layerPremiums }: BoughtTreaty): Protection => ({
  contract: treatyContract(terms, layerPremiums),
  share,
  costTo: (time) => (time >= terms.start ? premium : 0),
  dates: [terms.start],
});

function bondProtection({ asOf, sources }: Insurer, bond: SponsoredBond, slot: number): Protection {
  const { name, terms, face, own, yearlyCost, arrears = 0 } = bond;
  if (own && !sources.some(({ zone }) => zone === own.zone)) {
    const reason = `"${name}" is parametric on zone "${own.zone}", which no class of the index follows, so its payouts cannot be matched with the insurer's losses`;
    throw new InputError(`${reason}; let a class follow that zone, or leave the bond out`, `bonds.${slot}`);
  }
  const dated = bond.extended ? onceExtended(datedCover(terms)) : datedCover(terms);
  const [first, last] = [Math.max(dated.cover.start, asOf), Math.max(dated.cover.end, asOf)];
  return {
    contract: bondContract(dated),
    // What a bond that has ended paid is in the capital, or in its arrears.
    share: dated.maturity > asOf ? face : 0,
    risk: own?.risk,
    costTo: (time) => arrears + yearlyCost * yearsBetween(first, clamp(time, first, last)),
    dates: [first, last],
  };
}

export const protectionsOf = (insurer: Insurer): Protection[] => [
  ...(insurer.treaties ?? []).map(treatyProtection),
  ...(insurer.bonds ?? []).map((bond, slot) => bondProtection(insurer, bond, slot)),
];
