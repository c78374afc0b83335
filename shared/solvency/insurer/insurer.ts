import type { CoverTerms } from "../../contracts/bond.ts";
import type { TreatyCoverTerms } from "../../contracts/treaty.ts";
import type { Notice } from "../../notices.ts";
import type { BondRisk } from "../../pricing/bonds/risk.ts";
import type { ReportedEvent } from "../../scenarios/events.ts";
import type { LossSource } from "../../scenarios/source.ts";
import type { KnownSource } from "../../scenarios/sources/known-event.ts";

/** A share of a treaty written on the index's losses. The past events in its period count towards it. */
export interface BoughtTreaty {
  readonly terms: TreatyCoverTerms;
  readonly share: number;
  /** What the insurer has still to pay for its share. It falls due when the period starts, or now if that is past. */
  readonly premium: number;
  /** Each layer's up-front price for the whole treaty, of which reinstatements cost a part. Free without it. */
  readonly layerPremiums?: readonly number[];
}

/** A bond that pays the insurer the principal that its holders lose. An index trigger is on the insurer's own index. */
export interface SponsoredBond {
  readonly name: string;
  readonly terms: CoverTerms;
  /** Whether it has run past its maturity. */
  readonly extended?: boolean;
  /** The part of the bond's face that covers this insurer, in money. */
  readonly face: number;
  /** Paid evenly through the risk period, in money a year. */
  readonly yearlyCost: number;
  /** Of a parametric bond: its zone, and its own payouts. */
  readonly own?: { readonly zone: string; readonly risk: BondRisk };
  /** What it has cost since the capital was struck, less any final payout since. It is settled now. */
  readonly arrears?: number;
}

export interface Insurer {
  /** Now, as an instant. */
  readonly asOf: number;
  /**
   * Net of the insurer's share of every loss reported so far, and with the recoveries due on those figures counted in.
   * What past events have yet to report is still to come out of it.
   */
  readonly capital: number;
  /** Money a year, net of expenses and before the cost of any cover. */
  readonly premiumRate: number;
  /** Years. */
  readonly horizon: number;
  /** The part of each of the index's losses that the insurer pays. */
  readonly share: number;
  /** As they stand now: a renewal class's age is its present one. */
  readonly sources: readonly LossSource[];
  /** The index's past events, and their figures that the capital is net of. Both are of the whole index. */
  readonly known?: readonly KnownSource[];
  readonly inCapital?: readonly ReportedEvent[];
  readonly treaties?: readonly BoughtTreaty[];
  readonly bonds?: readonly SponsoredBond[];
}

export interface SimulatedRuin {
  readonly probability: number;
  readonly standardError: number;
}

export interface InsurerRuin {
  readonly method: "simulation";
  readonly paths: number;
  readonly horizon: number;
  /** With no cover bought and none paid for. */
  readonly gross: SimulatedRuin;
  readonly net: SimulatedRuin;
  /** Gross less net, on the same paths. It is negative where the cover costs more than it protects. */
  readonly relief: SimulatedRuin;
  readonly overCapital: { capital: number; gross: number; net: number }[];
  readonly overTime: { time: number; gross: number; net: number }[];
  readonly notices: Notice[];
}
