import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import http from "node:http";
import https from "node:https";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { InputError, LimitError } from "../../errors.ts";
import { isLocal } from "../../store/environment.ts";

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

export interface OutboundRequest {
  readonly method: "GET" | "POST";
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly timeoutMs: number;
  /** The most bytes of reply to accept. Without it the reply's body is not read. */
  readonly maxBytes?: number;
}

export interface OutboundReply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly body: Buffer;
}

/**
 * Node drops each of a name's addresses but the last after 250 ms, less than a round trip to a distant receiver. The
 * last is often IPv6, which a Lambda cannot reach, so every attempt would fail.
 */
const CONNECT_MS_PER_ADDRESS = 3000;

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** Public addresses over HTTPS; and on the local platform, loopback too. */
function mayConnect(url: URL, text: string): boolean {
  const address = ipaddr.process(text);
  if (address.range() === "loopback") return isLocal();
  const isPublic = address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
  return isPublic && url.protocol === "https:";
}

const refusal = (): InputError =>
  new InputError(`must be a public HTTPS address${isLocal() ? ", or one on 127.0.0.1" : ""}`, "url");

/** Refuses what the address alone shows to be off limits. Names are checked again on every connection. */
export function checkUrl(text: string): URL {
  const url = new URL(text);
  if (url.username || url.password) throw new InputError("must not hold a user name or password", "url");
  if (url.protocol !== "https:" && url.protocol !== "http:") throw refusal();
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const literal = host === "localhost" ? "127.0.0.1" : host;
  if (isIP(literal) ? !mayConnect(url, literal) : url.protocol !== "https:") throw refusal();
  return url;
}

/** The socket connects to the very addresses checked here, so a name cannot be rebound in between. */
export const guardedLookup =
  (url: URL, resolve: Resolver): LookupFunction =>
  (hostname, options, done) => {
    resolve(hostname).then(
      (addresses) => {
        if (addresses.length === 0 || !addresses.every(({ address }) => mayConnect(url, address))) done(refusal(), "");
        else if (options.all) done(null, addresses);
        else done(null, addresses[0].address, addresses[0].family);
      },
      (error) => done(error, ""),
    );
  };

const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true });

/** The only way out to an address that a user chose. A redirect is returned like any other reply, not followed. */
export async function requestOutside(
  address: string,
  request: OutboundRequest,
  resolve = systemResolver,
): Promise<OutboundReply> {
  const url = checkUrl(address);
  const { method, headers, body, timeoutMs, maxBytes } = request;
  const signal = AbortSignal.timeout(timeoutMs);
  const options = {
    method,
    headers: { "user-agent": "catdesk", ...headers },
    signal,
    agent: false,
    autoSelectFamilyAttemptTimeout: CONNECT_MS_PER_ADDRESS,
  };
  try {
    const reply = await new Promise<http.IncomingMessage>((replied, failed) => {
      const client = url.protocol === "https:" ? https : http;
      client
        .request(url, { ...options, lookup: guardedLookup(url, resolve) }, replied)
        .on("error", failed)
        .end(body);
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of maxBytes === undefined ? [] : reply) {
      size += chunk.length;
      if (size > (maxBytes ?? 0)) throw new LimitError(`The reply is larger than ${maxBytes} bytes`);
      chunks.push(chunk);
    }
    reply.destroy();
    return { status: reply.statusCode ?? 0, headers: reply.headers, body: Buffer.concat(chunks) };
  } catch (error) {
    throw signal.aborted ? new Error(`No reply within ${timeoutMs / 1000} s`) : error;
  }
}
