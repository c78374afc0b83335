import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";
import { lazy } from "../shared/numerics/lazy.ts";
import { found } from "../shared/workflows/support/problem.ts";
import { type HttpReply, httpHandler, json, reply } from "./support/http.ts";

/** The build puts the web desk here, beside the bundle. */
const WEB = new URL("web/", import.meta.url);

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page runs only its own scripts, and talks only to this API and the uploads bucket. */
const POLICY = [
  "default-src 'self'",
  "img-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  `connect-src 'self' ${process.env.AWS_ENDPOINT_URL_S3 ?? process.env.UPLOADS_ORIGIN}`,
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

async function webFile(name: string | undefined): Promise<HttpReply> {
  const file = found(
    (await readdir(WEB)).find((held) => held === name),
    `file "${name}"`,
  );
  const type = found(TYPES[extname(file)], `file "${name}"`);
  const headers = { "content-security-policy": POLICY, "referrer-policy": "no-referrer", "cache-control": "no-cache" };
  return reply(200, `${type}; charset=utf-8`, await readFile(new URL(file, WEB), "utf8"), headers);
}

const openApi = lazy(async () => json(await (await import("../shared/workflows/api/openapi.ts")).openApiDocument()));

/** Everything that needs no key. This function may call nothing. */
export const handler = httpHandler(async ({ routeKey, pathParameters }) => {
  if (routeKey === "GET /v1/health") return json({ status: "ok" });
  if (routeKey === "GET /v1/openapi.json") return openApi();
  return webFile(routeKey === "GET /" ? "index.html" : pathParameters?.file);
});
