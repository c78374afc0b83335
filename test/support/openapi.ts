import Ajv from "ajv/dist/2020.js";

/** By the platform's address. Compiling takes a second, so `desk.ts` keeps this module from one file to the next. */
const described = new Map();

async function describe(url) {
  const document = await (await fetch(`${url}/v1/openapi.json`)).json();
  const ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } });
  ajv.addSchema(document, "api");
  return { document, ajv };
}

const descriptionAt = (url) => described.get(url) ?? described.set(url, describe(url)).get(url);

async function check(url, place, value) {
  const { ajv } = await descriptionAt(url);
  const pointer = place.map((part) => encodeURIComponent(part.replaceAll("/", "~1"))).join("/");
  const validate = ajv.getSchema(`api#/${pointer}/schema`);
  if (!validate) throw new Error(`The OpenAPI document has no ${place.join(" ")}`);
  if (!validate(value)) throw new Error(`${place.join(" ")}: ${JSON.stringify(validate.errors.slice(0, 5))}`);
}

/** Throws unless a JSON answer is one that the served OpenAPI document allows. */
export async function checkAgainstOpenApi(url, method, target, { status, headers, body }) {
  const type = headers.get("content-type") ?? "";
  if (!type.includes("json")) return;
  if (status >= 400) {
    return check(url, ["paths", "/v1/health", "get", "responses", "default", "content", type], body);
  }
  const matches = (template) => new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}$`).test(target.split("?")[0]);
  const path = Object.keys((await descriptionAt(url)).document.paths).find(matches) ?? target;
  return check(url, ["paths", path, method.toLowerCase(), "responses", `${status}`, "content", type], body);
}

export const checkWebhookBody = (url, body) =>
  check(url, ["webhooks", body.type, "post", "requestBody", "content", "application/json"], body);
