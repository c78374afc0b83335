import { DAY } from "../../time.ts";

const DAYS_IN_400_YEARS = 146_097;
const SERIAL_OF_1970 = 25_569;

/** No bond is older, so in a sheet of them a year of two digits is in no doubt. */
export const FIRST_BOND_YEAR = 1990;

/** The first instant of a day in the Gregorian calendar, or undefined if there is no such day. */
export function dayStart(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1) return undefined;
  // Date.UTC takes the years 0 to 99 for 1900 to 1999, and the calendar repeats every 400 years.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const start = Date.UTC(year + 400 * cycles, month - 1, day);
  return start < Date.UTC(year + 400 * cycles, month, 1) ? start - cycles * DAYS_IN_400_YEARS * DAY : undefined;
}

/** Whole milliseconds since midnight. Agencies print second 60 and 24:00, which run on into the next minute and day. */
export function sinceMidnight(hour: number, minute: number, second: number): number | undefined {
  const elapsed = (hour * 60 + minute) * 60_000 + Math.floor(second * 1000 + 0.01);
  const isValid = minute < 60 && second >= 0 && second < 61 && (hour < 24 || elapsed === DAY);
  return isValid ? elapsed : undefined;
}

/** A spreadsheet's count of days as an instant. Spreadsheets count a 29 February 1900 that never was. */
export const serialInstant = (serial: number): number =>
  Math.round((serial + (serial >= 1 && serial < 60 ? 1 : 0) - SERIAL_OF_1970) * DAY);

/** The year that two digits stand for among the hundred from `firstYear`. */
export const fullYear = (digits: number, firstYear: number): number =>
  firstYear + ((digits - (firstYear % 100) + 100) % 100);
