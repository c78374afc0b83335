import type { CoverStatus } from "../../contracts/fold.ts";
import type { RiskLoad } from "../../market/risk-load.ts";
import type { Notice } from "../../notices.ts";
import type { Method } from "../method.ts";

/** Prices are per 100 of face. `price` is clean; `value` is money and includes accrued interest. */
export interface BondPrice {
  readonly status: CoverStatus;
  readonly price: number;
  /** Null in a price that storage format 1 kept, and where it was not asked for. */
  readonly priceRange: { readonly low: number; readonly high: number } | null;
  readonly value: number;
  /** As `value`, but at the market's price. */
  readonly marketValue: number | null;
  readonly cleanPrice: number;
  readonly dirtyPrice: number;
  readonly accruedInterest: number;
  readonly blackScholesPrice: number | null;
  readonly expectedLoss: number;
  readonly attachmentProbability: number;
  readonly exhaustionProbability: number;
  /** That the bond runs past its maturity, and whether it has. */
  readonly extensionProbability: number;
  readonly extended: boolean;
  readonly expectedIndex: number | null;
  readonly reportedIndex: number | null;
  readonly distanceToAttachment: number | null;
  readonly principalLost: number;
  readonly annualExpectedLoss: number | null;
  readonly fairSpread: number | null;
  readonly multiple: number | null;
  readonly discountMargin: number | null;
  readonly seasonAdjustedMargin: number | null;
  readonly yield: number | null;
  readonly riskLoad: RiskLoad;
  readonly impliedRiskLoad: RiskLoad | null;
  readonly method: Method;
  readonly numericalError: { readonly price: number; readonly expectedLoss: number; readonly probability: number };
  readonly notices: Notice[];
}
