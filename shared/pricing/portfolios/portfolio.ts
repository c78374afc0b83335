import type { CoverTerms } from "../../contracts/bond.ts";
import type { BondPrice } from "../bonds/bond-price.ts";
import type { BondRisk } from "../bonds/risk.ts";

export interface Position {
  readonly bond: string;
  /** The face held, in the portfolio's currency. */
  readonly face: number;
  readonly terms: CoverTerms;
  /** Bonds on one index should have the same object, which is then drawn once. */
  readonly risk: BondRisk;
  /** The bond's own price, on that risk. */
  readonly price: Pick<BondPrice, "dirtyPrice" | "expectedLoss" | "principalLost" | "extended"> &
    Partial<
      Pick<BondPrice, "method" | "numericalError" | "marketValue" | "yield" | "discountMargin" | "annualExpectedLoss">
    >;
}

export interface Portfolio {
  readonly positions: readonly Position[];
  /** The instant at which losses are read, unless a bond ends before. Each bond's end by default. */
  readonly horizon?: number;
  /** Of VaR and TVaR. */
  readonly levels?: readonly number[];
}
