import { LimitError } from "../../errors.ts";
import { Remarks } from "../../formats/reading.ts";
import { decode } from "../../formats/source/decode.ts";
import { fitted } from "../../profile.ts";
import { type Feed, type FeedFormat, MAX_FEED_PAGE } from "../../schemas/api/feeds.ts";
import type { Dialect, FeedQuery } from "../../store/feeds.ts";
import { isoTime } from "../../time.ts";
import { requestOutside } from "../access/outbound.ts";
import { EMPTY_PAGE, type Page, readPage } from "./page.ts";

/** A service's failure. Its message is a clause that readers of prices may see, so it holds no address. */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
  /** `refused`: it does not take the query's parameters. `too-large`: it may answer a narrower one. */
  readonly type: "refused" | "too-large" | "failed";

  constructor(type: ServiceError["type"], message: string, cause?: unknown) {
    super(message, { cause });
    this.type = type;
  }
}

const NO_DATA = 204;
const FAILURES: Readonly<Record<number, ServiceError["type"]>> = {
  400: "refused",
  413: "too-large",
  422: "refused",
  501: "refused",
};
const TIMEOUT_MS = 90_000;
const MAX_BYTES = fitted(100 * 2 ** 20, 25 * 2 ** 20);
/** GeoNet leaves out the least magnitude itself, and compares before it rounds. */
const MAGNITUDE_MARGIN = 0.1;

/** USGS's own formats, which alone show deleted events. */
export const isUsgsFormat = (format: FeedFormat): boolean => format === "geojson" || format === "csv";

export const pageSizeOf = (feed: Feed): number => feed.pageSize ?? fitted(MAX_FEED_PAGE, 5000);

/** FDSN times are UTC, written without a zone. */
const fdsnTime = (instant: number): string => isoTime(instant).slice(0, 19);

function selection({ minMagnitude, area }: Feed, format: FeedFormat): object {
  const minmagnitude = isUsgsFormat(format) ? minMagnitude : Number((minMagnitude - MAGNITUDE_MARGIN).toFixed(6));
  if (!area) return { minmagnitude };
  // Across the date line USGS wants an eastern edge past 180, and the standard one west of the western edge.
  const east = area.east < area.west && isUsgsFormat(format) ? area.east + 360 : area.east;
  return {
    minmagnitude,
    minlatitude: area.south,
    maxlatitude: area.north,
    minlongitude: area.west,
    maxlongitude: east,
  };
}

function addressOf(feed: Feed, { format, paging }: Dialect, query: FeedQuery): string {
  const { from, to, selected, changedAfter, offset = 1 } = query;
  const url = new URL(feed.url);
  const parameters = {
    format,
    starttime: fdsnTime(from),
    ...(to !== undefined && { endtime: fdsnTime(to) }),
    orderby: "time-asc",
    ...(paging === "offset" && { limit: pageSizeOf(feed), offset }),
    ...(isUsgsFormat(format) && { includedeleted: true }),
    ...(selected && selection(feed, format)),
    ...(changedAfter !== undefined && { updatedafter: fdsnTime(changedAfter) }),
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, String(value));
  return url.href;
}

async function request(address: string) {
  const began = performance.now();
  try {
    return await requestOutside(address, { method: "GET", timeoutMs: TIMEOUT_MS, maxBytes: MAX_BYTES });
  } catch (error) {
    if (error instanceof LimitError) throw new ServiceError("too-large", "the service's reply is too large", error);
    const isSlow = performance.now() - began > 0.99 * TIMEOUT_MS;
    if (isSlow) throw new ServiceError("too-large", "the service did not answer in time", error);
    throw new ServiceError("failed", "the service could not be reached", error);
  }
}

export async function ask(feed: Feed, dialect: Dialect, query: FeedQuery): Promise<Page> {
  const { status, body } = await request(addressOf(feed, dialect, query));
  if (status === NO_DATA || (status === 200 && body.length === 0)) return EMPTY_PAGE;
  if (status !== 200) {
    throw new ServiceError(
      FAILURES[status] ?? "failed",
      `the service answered ${status}`,
      String(body.subarray(0, 300)),
    );
  }
  try {
    return await readPage(decode(body, undefined, new Remarks()));
  } catch (error) {
    throw new ServiceError(
      error instanceof LimitError ? "too-large" : "failed",
      "the service's reply is no catalog",
      error,
    );
  }
}
