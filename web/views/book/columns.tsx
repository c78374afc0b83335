import { isBreakEven } from "../../../shared/text/prices.ts";
import type { BookLine } from "../../api/types.ts";
import { amount, basisPoints, date, money, multiple, NONE, percent, price } from "../../format.ts";
import { Causes, Move, NamedLink } from "../../ui/marks.tsx";
import { Flags } from "../../ui/notices.tsx";
import { FairSpread, RangeBelow } from "../../ui/price.tsx";
import { type Column, columnsOf } from "../../ui/table.tsx";

const SEVERITY = { exhausted: 0, attached: 1, clear: 2 };

const { text, figure } = columnsOf<BookLine>();

const MARK = figure(
  "Mark",
  "per 100",
  ({ mark }) => mark?.price,
  (value, { mark }) => (
    <>
      {price(value)} {mark && <small class="below">{date(mark.date)}</small>}
    </>
  ),
);

const MODEL = figure(
  "Model price",
  "per 100",
  (line) => line.price,
  (value, line) => (
    <>
      <strong>{price(value)}</strong>
      <RangeBelow of={line} format={price} />
      {isBreakEven(line) && <small class="below">break-even</small>}
    </>
  ),
);

export const COLUMNS: Column<BookLine>[] = [
  text(
    "Bond",
    ({ bond }) => bond,
    ({ bond, name }) => <NamedLink to={["bonds", bond]} name={name} />,
  ),
  text(
    "Status",
    ({ status }) => status && SEVERITY[status],
    (line) => <Flags of={line} />,
  ),
  MARK,
  MODEL,
  figure(
    "Change",
    "per 100",
    (line) => line.change?.total,
    (value) => <Move by={value} />,
  ),
  figure(
    "Coupon",
    "a year",
    ({ coupon }) => coupon?.rate,
    (rate, { coupon }) => (coupon ? (coupon.type === "floating" ? `+${basisPoints(rate)}` : percent(rate)) : NONE),
  ),
  figure("Disc. margin", "a year", (line) => line.discountMargin, basisPoints),
  figure("Season-adj.", "a risk year", (line) => line.seasonAdjustedMargin, basisPoints),
  figure("Exp. loss", "a year", (line) => line.annualExpectedLoss, percent),
  figure("Multiple", "of that loss", (line) => line.multiple, multiple),
  figure(
    "Fair spread",
    "a year",
    (line) => line.fairSpread,
    (_, line) => <FairSpread of={line} />,
  ),
  figure("P(attach)", "by maturity", (line) => line.attachmentProbability, percent),
  { ...figure("To trigger", "index points", (line) => line.distanceToAttachment, amount), spare: true },
  {
    ...figure(
      "Face",
      "issued",
      (line) => line.face,
      (face, { currency }) => money(face, currency),
    ),
    spare: true,
  },
  text(
    "Last moved by",
    ({ asOf }) => asOf,
    (line) =>
      line.state === "ready" ? (
        <Causes of={line} />
      ) : (
        <span class="clipped" title={line.reason}>
          {line.reason}
        </span>
      ),
  ),
];

/** The columns of an export, under their names in the API. */
export const EXPORTED =
  `bond name currency face status extended state stale asOf mark.price mark.date price priceRange.low
  priceRange.high riskLoad.type change.total coupon.type coupon.rate discountMargin seasonAdjustedMargin yield
  annualExpectedLoss multiple fairSpread expectedLoss attachmentProbability exhaustionProbability distanceToAttachment
  maturity value marketValue warnings`.split(/\s+/);
