import { bondCover } from "../../../contracts/bond.ts";
import { type BrokerQuote, MARK_DAYS, type Mark } from "../../../market/marks.ts";
import { type Notice, note, warning } from "../../../notices.ts";
import { eventsIn } from "../../../pricing/bonds/risk.ts";
import type { Blobs } from "../../../store/blobs.ts";
import { DAY, instantOf, isoDate, isoDateOrTime } from "../../../time.ts";
import type { Standing } from "../outputs.ts";
import { type BondInputs, engineOf, type MarkLoad } from "./inputs.ts";

/** In points of price, per 100 of face. */
const BROKERS_APART = 2;
const NOTABLE_GAP = 1;
/** Under this λ a yearly chance of 2% is priced as 29%, which no ordinary market charges. */
const HIGH_LAMBDA = 1.5;
/** Of par, or of break-even if that is less. It takes a three-year bond's spread some 400 bp wider to fall so far. */
const DISTRESSED = 0.9;
/** A bond without coupons has no par to fall from, so its load tells. This λ prices a yearly 2% as 15%. */
const DISTRESSED_LAMBDA = 1;

const points = (price: number): string => price.toFixed(2);

/** The latest news of a loss that the bond counts. */
async function lastLoss(inputs: BondInputs, { earthquakes }: Standing, blobs: Blobs) {
  const { risk } = (await engineOf(inputs, blobs)).engine;
  const news = earthquakes
    ? earthquakes.map(({ time, magnitude }) => ({
        date: instantOf(time),
        what: `the triggering M${magnitude} earthquake`,
      }))
    : eventsIn(risk, bondCover(inputs.terms)).map(({ event, lastReport }) => ({
        date: lastReport,
        what: `the loss report on "${event}"`,
      }));
  return news.toSorted((a, b) => a.date - b.date).at(-1);
}

/** `dates` are those of the figures that make up the price, each with its name for the reader. */
function ageNotices(
  dates: readonly { name: string; date: number }[],
  now: number,
  loss: Awaited<ReturnType<typeof lastLoss>>,
): Notice[] {
  const inOrder = dates.toSorted((a, b) => a.date - b.date);
  const [oldest, newest] = [inOrder[0], inOrder[inOrder.length - 1]];
  const days = Math.floor((now - newest.date) / DAY);
  const notices: Notice[] = [];
  if (days > MARK_DAYS) {
    notices.push(
      warning("stale-mark", `The mark is ${days} days old: the latest is ${newest.name}, of ${isoDate(newest.date)}.`),
    );
  }
  // A date alone does not say which of two things on that day came first.
  const isUnordered =
    loss && [loss, oldest].some(({ date }) => date % DAY === 0) && isoDate(loss.date) === isoDate(oldest.date);
  if (loss && (loss.date > oldest.date || isUnordered)) {
    const mend = isUnordered ? "Give both their times, if it is known which came first." : "Get a new one.";
    notices.push(
      warning(
        "mark-before-loss",
        `The mark may not reflect ${loss.what} of ${isoDateOrTime(loss.date)}: ${oldest.name} is of ${isoDateOrTime(oldest.date)}. ${mend}`,
      ),
    );
  }
  return notices;
}

function spreadNotices({ sources }: Mark): Notice[] {
  const inOrder = sources.toSorted((a, b) => a.price - b.price);
  const [low, high] = [inOrder[0], inOrder[inOrder.length - 1]];
  if (high.price - low.price <= BROKERS_APART + 1e-9) return [];
  const [from, to] = [low, high].map(({ broker, price, date }) => `${points(price)} (${broker}, ${isoDate(date)})`);
  return [warning("brokers-apart", `The brokers are far apart, from ${from} to ${to}. The mark is their mean.`)];
}

function overrideNotice(marketPrice: number, { price, date }: Mark): Notice {
  const message = `The bond's marketPrice of ${points(marketPrice)} overrides the mark of ${points(price)}, dated ${isoDate(date)}. Remove it to follow the brokers.`;
  return (Math.abs(marketPrice - price) > NOTABLE_GAP ? warning : note)("mark-overridden", message);
}

/** What a reader should know of the market's price. The age of a `marketPrice` matters only if a load rests on it. */
export async function markNotices(inputs: BondInputs, standing: Standing, blobs: Blobs): Promise<Notice[]> {
  const { terms, mark, markLoad, asOf } = inputs;
  if (terms.marketPrice !== undefined) {
    const given = markLoad && [{ name: "the bond's marketPrice", date: markLoad.basis.date }];
    return [
      ...(mark ? [overrideNotice(terms.marketPrice, mark)] : []),
      ...(given ? ageNotices(given, asOf, await lastLoss(inputs, standing, blobs)) : []),
    ];
  }
  if (!mark) return [];
  const dates = mark.sources.map(({ broker, date }) => ({ name: `the figure from ${broker}`, date }));
  return [...ageNotices(dates, asOf, await lastLoss(inputs, standing, blobs)), ...spreadNotices(mark)];
}

export function futureNotices(quotes: readonly BrokerQuote[], now: number): Notice[] {
  const early = quotes.find(({ date }) => date > now);
  if (!early) return [];
  const { broker, filename, date } = early;
  return [
    warning(
      "future-marks",
      `A figure from ${broker} is dated ${isoDateOrTime(date)}, and is not used until then. Check the date in "${filename}".`,
    ),
  ];
}

const BASES = { mark: "the mark", "market-price": "the marketPrice", par: "par" };

/** `atRisk` is whether any risk is left for a load to act on. */
export function markLoadNotices({ basis, lambda, breakEven }: MarkLoad, atRisk: boolean, hasCoupon: boolean): Notice[] {
  const target = `${BASES[basis.type]} (${points(basis.price)}) on ${isoDate(basis.date)}`;
  if (basis.type === "par" && !atRisk) return [];
  if (breakEven === null) {
    const message = `The bond has no coupon and no mark, so no risk load can be implied and the price is break-even. Upload a mark, such as its price at issue, or give a marketPrice.`;
    return [warning("no-mark", message)];
  }
  if (lambda === null) {
    const cause =
      basis.price > breakEven
        ? "Check the mark, the coupon and the curve."
        : "The market may know of a loss that the model does not.";
    const isHarmless = !atRisk && Math.abs(basis.price - breakEven) <= NOTABLE_GAP;
    const message = `No risk load gives ${target}, when the bond was worth ${points(breakEven)} without one. So the price is break-even, and does not follow the market.`;
    return [isHarmless ? note("mark-out-of-reach", message) : warning("mark-out-of-reach", `${message} ${cause}`)];
  }
  const load = `λ = ${lambda.toFixed(2)}`;
  const isDistressed = basis.price < DISTRESSED * Math.min(breakEven, 100) && (hasCoupon || lambda > DISTRESSED_LAMBDA);
  const notices = [
    basis.type === "par" &&
      note("load-from-par", `The bond has no mark, so its risk load is the one that gives ${target}.`),
    lambda < 0 &&
      warning(
        "negative-risk-load",
        `It takes a negative risk load (${load}) to give ${target}, when break-even was ${points(breakEven)}. The price therefore makes less of a loss than the model does. Check the mark and the model.`,
      ),
    lambda > HIGH_LAMBDA &&
      !isDistressed &&
      warning(
        "high-risk-load",
        `It takes a very high risk load (${load}) to give ${target}. If the market fears a loss that the model does not know of, the price will wrongly recover as the risk runs off.`,
      ),
    isDistressed &&
      warning(
        "distressed-mark",
        `At ${target} the bond is distressed: by the model it was worth ${points(breakEven)}, and the gap is taken as a risk load (${load}). If the market fears a loss that the model does not know of, the expected loss is too low, the margin too high, and the price will drift back towards par. Go by the market value.`,
      ),
  ];
  return notices.filter((notice) => notice !== false);
}
