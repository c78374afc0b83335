import { isNode, LineCounter, parseAllDocuments } from "yaml";
import type { z } from "zod";
import { InputError } from "../../shared/errors.ts";
import { parseJson } from "../../shared/formats/request-json.ts";
import { parse, SchemaError } from "../../shared/schemas/parse.ts";
import { nameOfInput, readInput } from "../files.ts";
import { harmless } from "../output/print.ts";

/** A JSON file, or one document of a YAML file. */
export interface ParsedText {
  readonly value: unknown;
  /** The file, and in YAML the line, of a field or else of the nearest one around it. */
  placeOf(path: readonly string[]): string;
}

/** YAML 1.2's core types alone, whatever the file declares: dates stay text, and 1e8 is a number. */
const PLAIN_YAML = { schema: "core", resolveKnownTags: false, merge: true, prettyErrors: false } as const;

function yamlDocuments(bytes: Uint8Array, file: string): ParsedText[] {
  const lineCounter = new LineCounter();
  const at = (offset: number) => `${file}:${lineCounter.linePos(offset).line}`;
  const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
  if (text.includes("\ufffd")) throw new InputError(`${file} is not in UTF-8. Save it as UTF-8.`);
  return parseAllDocuments(text, { ...PLAIN_YAML, lineCounter, stringKeys: true }).map((document) => {
    const [fault] = [...document.errors, ...document.warnings];
    if (fault) throw new InputError(`${at(fault.pos[0])}: not valid YAML: ${fault.message}. Mend it there.`);
    function placeOf(path: readonly string[]): string {
      const node = document.getIn(path, true);
      if (isNode(node) && node.range) return at(node.range[0]);
      return path.length > 0 ? placeOf(path.slice(0, -1)) : file;
    }
    try {
      // Through JSON, which refuses an alias that holds itself.
      return { value: JSON.parse(JSON.stringify(document.toJS())), placeOf };
    } catch (error) {
      throw new InputError(`${file}: an alias cannot be followed: ${(error as Error).message.split("\n")[0]}.`);
    }
  });
}

/** Reads JSON from a file named so, and otherwise YAML, of which JSON is a part. */
export async function readParsed(path: string): Promise<ParsedText[]> {
  const [bytes, file] = [await readInput(path), nameOfInput(path)];
  if (/\.json$/i.test(path)) return [{ value: parseJson(bytes, file), placeOf: () => file }];
  return yamlDocuments(bytes, file).filter(({ value }) => value !== null);
}

export async function readOneParsed(path: string): Promise<ParsedText> {
  const documents = await readParsed(path);
  if (documents.length === 1) return documents[0];
  throw new InputError(`${nameOfInput(path)} holds ${documents.length} documents; it must hold one.`);
}

/** `value`, which lies at `under` in `parsed`, as the schema reads it; or a refusal with a line for each fault. */
export function checked<Schema extends z.ZodType>(
  schema: Schema,
  parsed: ParsedText,
  value: unknown = parsed.value,
  under: readonly string[] = [],
): z.output<Schema> {
  try {
    return parse(schema, value);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const lines = error.errors.map(({ field, message }) => {
      const path = [...under, ...(field ? field.split(".") : [])];
      return [parsed.placeOf(path), path.join("."), message].filter(Boolean).join(": ");
    });
    throw new InputError(lines.map(harmless).join("\n"));
  }
}
