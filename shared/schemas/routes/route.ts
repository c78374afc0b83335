import type { z } from "zod";

/** Each scope allows what those before it do. */
export const SCOPES = ["read", "write", "admin"] as const;

export type Scope = (typeof SCOPES)[number];
export type Method = "GET" | "PUT" | "POST" | "DELETE";
/** The Lambda that answers: `functions/NAME.ts`. */
export type ApiFunction = "price" | "read" | "write" | "webhooks" | "compute" | "site";

export interface Route {
  readonly method: Method;
  readonly path: string;
  readonly function: ApiFunction;
  /** The least scope that may call it. A route without one is public. */
  readonly scope?: Scope;
  /** Its name in the API reference. The web page's files have none. */
  readonly operation?: string;
  readonly summary: string;
  readonly query?: z.ZodObject;
  readonly body?: z.ZodType;
  /** Absent where the answer is 204. */
  readonly response?: z.ZodType;
  /** It answers with an `ETag` that names a version. */
  readonly versioned?: true;
  /** Whether an answer is more than its version says, which the `ETag` must then tell. */
  readonly varies?: (answer: { state?: string; stale?: boolean; notices?: unknown }, scope: Scope) => boolean;
  /** It honours `If-Match` and `If-None-Match` for the document that it changes, though it does not answer with that. */
  readonly conditional?: true;
  /** 200 by default. */
  readonly status?: 200 | 201 | 202;
}

/** Whether it changes a document, on the condition of `If-Match` and `If-None-Match`. */
export const isConditional = ({ method, versioned, conditional }: Route): boolean =>
  method !== "GET" && Boolean(versioned || conditional);

/** The gateway decodes `%2F` before it routes, so a name that may hold a slash takes the rest of the path. */
export const routeKey = ({ method, path }: Route): string =>
  `${method} ${path.replace(/\{(event|filename)\}$/, "{$1+}")}`;
