// The perils, curves and exchange rates without which imported bonds would have no figures.
import { InputError } from "../../errors.ts";
import type { Remarks } from "../../formats/reading.ts";
import { implausibility, rateNotices } from "../../market/exchange-rates.ts";
import { ASSUMED_SHARED, USUAL_PERILS } from "../../market/usual-perils.ts";
import type { ImportRequest } from "../../schemas/api/imports.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { type Desk, type PlannedWrite, stepTo } from "./desk.ts";

type Bonds = readonly Documents["bonds"][];

/** A floater's price hardly depends on it, and a marked bond's not at all on the day of its mark. */
const ASSUMED_RATE = 0.03;

const flat = (rate: number) => ({ rates: [{ tenor: 1, rate }] });

const percent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

export function missingPerils(desk: Desk, bonds: Bonds, remarks: Remarks): PlannedWrite[] {
  const named = bonds.flatMap(({ trigger }) => Object.keys((trigger.type === "circular" && trigger.perils) || {}));
  return [...new Set(named)]
    .filter((id) => !desk.perils.has(id))
    .map((id) => {
      if (!Object.hasOwn(USUAL_PERILS, id)) {
        remarks.warn(
          "unknown-peril",
          `The peril ${id} is new: it gets no season, an assumed shared part of ${percent(ASSUMED_SHARED)}, and no link with any other peril. If it is one that the desk has, write that one's id`,
        );
        return stepTo(desk, "perils", id, { shared: ASSUMED_SHARED });
      }
      const { seasonBasis, ...peril } = USUAL_PERILS[id];
      remarks.note(
        "peril-assumed",
        `The season of ${id} is ${seasonBasis}. Its shared part of ${percent(peril.shared)} is an assumption`,
      );
      return stepTo(desk, "perils", id, { ...peril, season: peril.season?.slice() });
    });
}

export function missingCurves(
  desk: Desk,
  bonds: Bonds,
  { interestRates = {} }: ImportRequest,
  remarks: Remarks,
): PlannedWrite[] {
  const needed = new Set(
    bonds.filter(({ interestRate }) => interestRate === undefined).map(({ currency }) => currency),
  );
  const isKnown = (currency: string) => desk.curves.has(currency) && !desk.curves.get(currency)?.content.assumed;
  for (const currency of Object.keys(interestRates).filter((each) => isKnown(each) || !needed.has(each))) {
    const reason = isKnown(currency) ? "its stored curve is kept" : "no bond needs its curve";
    remarks.warn("interest-rate-unused", `The interest rate given for ${currency} is not used, since ${reason}`);
  }
  return [...needed].flatMap((currency) => {
    const given = interestRates[currency];
    if (given !== undefined && !isKnown(currency)) return [stepTo(desk, "curves", currency, flat(given))];
    if (desk.curves.has(currency)) return [];
    remarks.warn(
      "curve-assumed",
      `The desk has no ${currency} curve, so a flat one at an assumed ${percent(ASSUMED_RATE)} is stored, which yields and accrued interest will rest on. Give the rate with interestRates (--interest-rate ${currency}=RATE), or replace curves/${currency} later`,
    );
    return [stepTo(desk, "curves", currency, { ...flat(ASSUMED_RATE), assumed: true })];
  });
}

/** An exchange rate is never assumed, and an implausible one is refused. */
export function exchangeRatesInto(
  base: string,
  desk: Desk,
  bonds: Bonds,
  { exchangeRates = {} }: ImportRequest,
  remarks: Remarks,
): PlannedWrite[] {
  if (base in exchangeRates) {
    throw new InputError(
      `is the portfolio's own currency; give what one unit of each other is worth in ${base}`,
      `exchangeRates.${base}`,
    );
  }
  for (const [currency, rate] of Object.entries(exchangeRates)) {
    const doubt = implausibility(currency, rate, base);
    if (doubt) throw new InputError(`is ${rate}, but ${doubt}`, `exchangeRates.${currency}`);
  }
  const stored = desk["exchange-rates"].get(base)?.content;
  const rates = { ...stored?.rates, ...exchangeRates };
  const held = new Set(bonds.map((bond) => bond.currency));
  const tables = new Map([...desk["exchange-rates"]].map(([id, { content }]) => [id, content.rates])).set(base, rates);
  for (const { code, message } of rateNotices(base, [...held, ...Object.keys(exchangeRates)], tables)) {
    remarks.warn(code, message.replace(/\.$/, ""));
  }
  for (const currency of held) {
    if (currency === base || currency in rates) continue;
    remarks.warn(
      "exchange-rate-missing",
      `The portfolio has no figures until it is known what one ${currency} is worth in ${base}. Give that with exchangeRates (--exchange-rate ${currency}=RATE), or store exchange-rates/${base}`,
    );
  }
  return Object.keys(exchangeRates).length > 0 ? [stepTo(desk, "exchange-rates", base, { ...stored, rates })] : [];
}
