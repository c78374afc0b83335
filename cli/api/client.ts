import { setDefaultAutoSelectFamilyAttemptTimeout } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { z } from "zod";
import { InputError } from "../../shared/errors.ts";
import type { problemSchema } from "../../shared/schemas/api/problem.ts";
import type { Method } from "../../shared/schemas/routes/route.ts";
import { Failure } from "../failure.ts";
import { harmless } from "../output/print.ts";

/** The API's refusal of a request, in its own words. */
class Refusal extends InputError {
  override readonly name = "Refusal";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Paths are those under `/v1/`. */
export interface Api {
  get<Answer>(path: string): Promise<Answer>;
  /** With `ifVersion`, it is refused unless the document is at that version. 0 is none. */
  send<Answer>(method: Method, path: string, body?: unknown, ifVersion?: number): Promise<Answer>;
  /** Follows every page of a list, or as many as hold `most` items. */
  list<Item>(path: string, most?: number, filter?: Readonly<Record<string, string | undefined>>): Promise<Item[]>;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly next: string | null;
}

const PAGE_SIZE = 200;
/** About 20 s in all, which outlasts a small account's burst of work. */
const ATTEMPTS = 10;
const LONGEST_WAIT_MS = 4000;
/** A second rotation ends the old secret at once, and a second key would be left unused. */
const NOT_REPEATABLE = /^keys$|\/rotate$/;
/** The gateway gives up after 30 s. */
const PATIENCE_MS = 60_000;

// Node's 250 ms for each address of a name is less than a round trip to a distant region.
setDefaultAutoSelectFamilyAttemptTimeout(3000);

/** A path whose parts stay one segment each, whatever they hold. */
export function pathTo(...parts: readonly string[]): string {
  const odd = parts.find((part) => /^\.{0,2}$/.test(part));
  if (odd !== undefined) throw new InputError(`"${odd}" names nothing. Give an id, such as andes-a.`);
  return parts.map(encodeURIComponent).join("/");
}

/** The path that a command's words spell, as in `bonds/andes-a`, `bonds andes-a` or `/v1/bonds/andes-a`. */
export const pathIn = (words: readonly string[]): string =>
  pathTo(
    ...words
      .join("/")
      .replace(/^\/?(v1\/)?|\/$/g, "")
      .split("/"),
  );

/** What `request` answers, or nothing if there is no such thing. */
export const unlessMissing = <Answer>(request: Promise<Answer>): Promise<Answer | undefined> =>
  request.catch((error) => {
    if (error instanceof Refusal && error.status === 404) return undefined;
    throw error;
  });

/** One request and its whole reply. A redirect is never followed, so a key goes only where it was sent. */
export async function exchange(url: string, request: RequestInit): Promise<{ status: number; bytes: Buffer }> {
  try {
    const reply = await fetch(url, { ...request, redirect: "manual" });
    return { status: reply.status, bytes: Buffer.from(await reply.arrayBuffer()) };
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new Failure(
      `Cannot reach ${new URL(url).origin} (${message}). Check the address, and that catdesk runs there.`,
    );
  }
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function faultOf(url: string, status: number, answer: unknown): Error {
  const { detail, errors = [] } = (answer ?? {}) as Partial<z.infer<typeof problemSchema>>;
  if (status === 401 || (status === 403 && !detail)) {
    return new Refusal(status, `${url} does not accept this key. Give a live one with --key or CATDESK_API_KEY.`);
  }
  if (status >= 500 || status === 429) return new Failure(`${url} answered ${status}. ${detail ?? "Try again."}`);
  if (status < 400 || !detail) return new Failure(`${url} answered ${status}, and not as catdesk does. Check --url.`);
  const lines = errors.length > 1 ? errors.map(({ field, message }) => `${field}: ${message}`) : [detail];
  return new Refusal(status, lines.map(harmless).join("\n"));
}

function conditionOn(version: number | undefined): Record<string, string> {
  if (version === undefined) return {};
  return version === 0 ? { "if-none-match": "*" } : { "if-match": `"${version}"` };
}

export function apiAt(url: string, key: string): Api {
  async function send<Answer>(method: Method, path: string, body?: unknown, ifVersion?: number): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const { status, bytes } = await exchange(`${url}/v1/${path}`, {
        method,
        headers: {
          authorization: `Bearer ${key}`,
          ...(body !== undefined && { "content-type": "application/json" }),
          ...conditionOn(ifVersion),
        },
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      const answer = status === 204 ? {} : jsonIn(bytes.toString());
      if (status < 300 && answer) return answer as Answer;
      // The gateway answers 503, or 500 for its authorizer, when Lambda throttles.
      const repeatable = status === 429 || (status >= 500 && !(method === "POST" && NOT_REPEATABLE.test(path)));
      if (!repeatable || attempt === ATTEMPTS) throw faultOf(url, status, answer);
      await sleep(Math.min(100 * 2 ** attempt, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2));
    }
  }

  async function list<Item>(path: string, most = Infinity, filter = {}): Promise<Item[]> {
    const given = Object.fromEntries(Object.entries<string>(filter).filter(([, value]) => value !== undefined));
    const items: Item[] = [];
    for (let cursor: string | null = ""; cursor !== null && items.length < most; ) {
      const limit = String(Math.min(PAGE_SIZE, most - items.length));
      const query: URLSearchParams = new URLSearchParams({ ...given, limit, ...(cursor && { cursor }) });
      const page = await send<Page<Item>>("GET", `${path}?${query}`);
      items.push(...page.items);
      cursor = page.next;
    }
    return items;
  }

  return { send, list, get: (path) => send("GET", path) };
}
