// What a column's heading says of the times below it.
import { type Heading, mentions, ZONE_WORDS } from "../table/heading.ts";
import { parseOffset } from "./time-text.ts";

const LOCAL_WORDS = ["local", "localtime", "horalocal", "lokal", "locale", "yerel", "est", "pet", ...ZONE_WORDS];
/** JMA lists its earthquakes in Japan's time without saying so. */
const LOCAL_SCRIPT = /発生|地震時間|時刻|日時|日本時間|北京时间|发震|當地|当地/;
const NAMED_ZONE =
  /\b(standard|daylight|summer|philippines?|japan\w*|beijing|china|taiwan|korean?|indian?|pacific|eastern|central|mountain|alaska|hawaii|nz|zealand|chile\w*|turk\w+|moscow|iran|nepal) time\b/;
/** In brackets, any time but these names a zone, as does an abbreviation such as AKST. */
const BRACKETED_ZONE =
  /[([][^)\]]*?(\b(?!(origin|event|and|date|universal|mean|unix|epoch|of)\b)\p{L}+ time\b|\bhora de\b|\bwaktu\b)/iu;
const BRACKETED_ABBREVIATION = /[([](?!UT\b|GMT\b)[A-Z]{2,4}T[)\]]/;
const IANA_ZONE = /\b(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[A-Za-z_/-]+/;

export function headedOffset(heading: Heading | undefined): number | undefined {
  const stated = /(utc|gmt)( ?[+−-][\d:]+)?/i.exec(heading?.text ?? "");
  return stated ? parseOffset(stated[0]) : undefined;
}

/** A zone named in full, as in "Time (Asia/Manila)". */
export const headedZone = (heading: Heading | undefined): string | undefined =>
  IANA_ZONE.exec(heading?.text ?? "")?.[0];

/** Whether a heading says that its times are not in UTC. */
export function isLocal(heading: Heading | undefined): boolean {
  if (!heading) return false;
  const { text, words } = heading;
  if (mentions(heading, LOCAL_WORDS) || IANA_ZONE.test(text)) return true;
  if (headedOffset(heading) !== undefined) return false;
  return (
    NAMED_ZONE.test(words.join(" ")) ||
    [LOCAL_SCRIPT, BRACKETED_ZONE, BRACKETED_ABBREVIATION].some((form) => form.test(text))
  );
}

/** The order that a heading such as "Date (dd/mm/yyyy)" spells out. */
export function headedOrder(heading: Heading | undefined): "dmy" | "mdy" | undefined {
  const key = heading?.keys[0] ?? "";
  return /ddmm(yy|aa)/.test(key) ? "dmy" : /mmddyy/.test(key) ? "mdy" : undefined;
}
