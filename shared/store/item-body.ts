// An item's body is JSON: as text if it is small, gzipped if it is large, and a blob if even that would not fit.
import type { Attributes } from "./dynamodb.ts";
import { type Place, upgrade } from "./upgrade.ts";

/** Up to here, unpacking would cost a read more than it saves. */
const MAX_PLAIN_BYTES = 16_000;
/** An item holds 400 KB, with its key and the names of its attributes. */
export const MAX_PACKED_BYTES = 380_000;

// Both are loaded on demand, as most reads need neither.
const zlib = () => import("node:zlib");
const blobs = () => import("./blobs.ts");

export const pack = async (text: string): Promise<Uint8Array> => (await zlib()).gzipSync(text);

/** All but a small body give their size as JSON in `bytes`, so that a reader can tell what it would take on. */
export async function bodyAttributes(body: unknown, alwaysPacked = false): Promise<Attributes> {
  const text = JSON.stringify(body);
  const size = Buffer.byteLength(text);
  if (size <= MAX_PLAIN_BYTES && !alwaysPacked) return { body: { S: text } };
  const bytes = { N: String(size) };
  const packed = await pack(text);
  if (packed.length <= MAX_PACKED_BYTES) return { bytes, gzip: { B: packed } };
  return { bytes, blob: { S: await (await blobs()).storedBlobs.keep(body) } };
}

export async function bodyIn<Body>({ body, gzip, blob, format }: Attributes, place: Place): Promise<Body> {
  if (blob?.S) return (await blobs()).loadBlob<Body>(blob.S, place);
  const text = gzip?.B ? (await zlib()).gunzipSync(gzip.B).toString() : String(body.S);
  return upgrade(JSON.parse(text), Number(format.N), place) as Body;
}
