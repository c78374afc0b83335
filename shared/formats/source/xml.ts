import { SaxesParser } from "saxes";
import { checkLimit } from "../limits.ts";
import { causeOf, refuseFile } from "../reading.ts";

export interface XmlElement {
  /** Without its namespace prefix, as are the names of its attributes. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly children: XmlElement[];
  text: string;
}

const STEP = 65_536;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function localAttributes(attributes: Record<string, string>): Record<string, string> {
  const local: Record<string, string> = {};
  for (const name in attributes) local[localName(name)] = attributes[name];
  return local;
}

/**
 * Each outermost element that has one of `names`, with all that is inside it. The text is parsed as they are asked for.
 * A document type is refused, so no entity is ever expanded or fetched.
 */
export function* elementsIn(xml: string, ...names: string[]): Generator<XmlElement, undefined> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const closed: XmlElement[] = [];
  let depth = 0;
  let held = 0;
  let sinceTag = 0;
  const addText = (text: string) => {
    if (open.length > 0) open[open.length - 1].text += text;
  };
  parser.on("error", (error) =>
    refuseFile(
      `The XML is broken or cut short at line ${parser.line} (${causeOf(error)}); export it again.`,
      parser.line,
    ),
  );
  parser.on("doctype", () => refuseFile("The XML has a DOCTYPE, whose entities are not read; remove it.", parser.line));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", (tag) => {
    checkLimit("nesting", ++depth);
    sinceTag = 0;
    const name = localName(tag.name);
    if (open.length === 0 && !names.includes(name)) return;
    held = open.length === 0 ? 1 : held + 1;
    checkLimit("elements", held);
    const element = { name, attributes: localAttributes(tag.attributes), line: parser.line, children: [], text: "" };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    depth--;
    const element = open.pop();
    if (element && open.length === 0) closed.push(element);
  });
  for (let at = Math.max(xml.indexOf("<"), 0); at < xml.length; at += STEP) {
    checkLimit("runLength", sinceTag);
    sinceTag += STEP;
    parser.write(xml.slice(at, at + STEP));
    yield* closed.splice(0);
  }
  parser.close();
}

export const childrenNamed = (element: XmlElement, name: string): XmlElement[] =>
  element.children.filter((child) => child.name === name);

/** The trimmed text at a path of child names, or empty. */
export function textAt(element: XmlElement | undefined, ...path: string[]): string {
  let found = element;
  for (const name of path) found = found?.children.find((child) => child.name === name);
  return found?.text.trim() ?? "";
}
