import { isBreakEven, rangeOf } from "../../../shared/text/prices.ts";
import type { Price } from "../../api/types.ts";
import { amount, basisPoints, date, money, multiple, percent, price, signed } from "../../format.ts";
import { Facts } from "../../ui/layout.tsx";
import { Move } from "../../ui/marks.tsx";
import { FairSpread, rangeText } from "../../ui/price.tsx";

/** What the bond is worth and pays, and then what it may lose. */
export function Headline({ of }: { readonly of: Price }) {
  const range = rangeOf(of);
  const priceNote = (
    <>
      per 100{isBreakEven(of) && ", break-even"} {of.change && <Move by={of.change.total} />}
    </>
  );
  return (
    <>
      <Facts
        headline
        stale={of.stale}
        facts={[
          of.mark && ["Mark", price(of.mark.price), `per 100, of ${date(of.mark.date)}`],
          ["Model price", price(of.price), priceNote],
          range && ["90% range", rangeText(range, price), "per 100, on what is uncertain today"],
          of.blackScholesPrice !== null && [
            "Black–Scholes",
            price(of.blackScholesPrice),
            `shortcut, ${signed(3)(of.blackScholesPrice - of.price)} per 100`,
          ],
          ["Model value", money(of.value, of.currency), "with accrued"],
          of.discountMargin !== null && ["Discount margin", basisPoints(of.discountMargin), "a year"],
          of.seasonAdjustedMargin !== null && [
            "Season-adjusted",
            basisPoints(of.seasonAdjustedMargin),
            "a year of risk",
          ],
          of.fairSpread !== null && ["Fair spread", <FairSpread key="fair" of={of} />, "a year"],
          of.multiple !== null && ["Multiple", multiple(of.multiple), "spread ÷ yearly loss"],
        ]}
      />
      <Facts
        headline
        stale={of.stale}
        facts={[
          of.annualExpectedLoss !== null && ["Further loss", percent(of.annualExpectedLoss), "expected a year"],
          ["Expected loss", percent(of.expectedLoss), "to maturity"],
          ["Attachment", percent(of.attachmentProbability), "chance by maturity"],
          ["Exhaustion", percent(of.exhaustionProbability), "chance by maturity"],
          of.extended
            ? ["Extended to", date(of.maturity), "while losses are reported"]
            : of.extensionProbability > 0 && ["Extension", percent(of.extensionProbability), "chance at maturity"],
          of.principalLost > 0
            ? ["Principal lost", percent(of.principalLost), "on reports so far"]
            : of.distanceToAttachment !== null && ["To trigger", amount(of.distanceToAttachment), "index points"],
        ]}
      />
    </>
  );
}
