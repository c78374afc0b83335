import { gunzipSync, inflateRawSync } from "node:zlib";
import { type AsyncFlateStreamHandler, Unzip } from "fflate";
import { InputError } from "../../errors.ts";
import { checkLimit, MAX_FILE_BYTES, pastLimit } from "../limits.ts";
import { causeOf, refuseFile } from "../reading.ts";

const damaged = (kind: string, cause: string): never =>
  refuseFile(`The ${kind} file is damaged or cut short (${cause}); download or save it again.`);

function unpack(kind: string, inflate: typeof gunzipSync, bytes: Uint8Array, room = MAX_FILE_BYTES) {
  try {
    return inflate(bytes, { maxOutputLength: room, chunkSize: Math.min(1 << 20, 1024 + 64 * bytes.length) });
  } catch (error) {
    if (String(error).startsWith("RangeError")) throw pastLimit("unpackedBytes");
    return damaged(kind, causeOf(error));
  }
}

export const gunzip = (bytes: Uint8Array): Uint8Array => unpack("gzip", gunzipSync, bytes);

/** In bytes. The library recurses once for each file that it meets in one step. */
const STEP = 16_384;

const END_OF_ARCHIVE = "PK\x05\x06";

/** A zip's files by path. The bytes that come out are counted, since the sizes that it declares may be false. */
export function unzip(bytes: Buffer): Map<string, Uint8Array> {
  if (bytes.lastIndexOf(END_OF_ARCHIVE) < 0) damaged("zip or xlsx", "its directory is missing");
  const files = new Map<string, Uint8Array>();
  let entries = 0;
  let unpacked = 0;
  const archive = new Unzip((file) => {
    checkLimit("archiveEntries", ++entries);
    checkLimit("unpackedBytes", unpacked + (file.originalSize ?? 0));
    const parts: Uint8Array[] = [];
    file.ondata = (error, part, final) => {
      if (error) throw error;
      unpacked += part.length;
      checkLimit("unpackedBytes", unpacked);
      parts.push(part);
      if (final) files.set(file.name, parts.length > 1 ? Buffer.concat(parts.splice(0)) : part);
    };
    file.start();
  });
  /** Node's own inflation is several times as quick as the library's. */
  class Inflation {
    static compression = 8;
    readonly #parts: Uint8Array[] = [];
    ondata: AsyncFlateStreamHandler = () => {};
    push(part: Uint8Array, final: boolean): void {
      this.#parts.push(part);
      if (!final) return;
      const room = MAX_FILE_BYTES - unpacked + 1;
      this.ondata(null, unpack("zip or xlsx", inflateRawSync, Buffer.concat(this.#parts.splice(0)), room), true);
    }
  }
  archive.register(Inflation);
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    damaged("zip or xlsx", causeOf(error));
  }
  return files;
}
