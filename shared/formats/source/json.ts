import { checkLimit } from "../limits.ts";
import { causeOf, refuseFile } from "../reading.ts";
import type { Cell, Grid } from "./grid.ts";

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Holds the text to the limits before it is parsed, since parsing is what takes the memory. */
function checkSize(text: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === ",") checkLimit("heldValues", ++values);
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      checkLimit("nesting", ++depth);
      checkLimit("heldValues", ++values);
    }
  }
}

function parse(text: string): unknown {
  checkSize(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuseFile(`The JSON is broken or cut short (${causeOf(error)}); export it again.`);
  }
}

function cellOf(value: unknown): Cell {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" && Number.isFinite(value)) return value;
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}

function featureFields(feature: Fields): Fields {
  const { geometry, properties, id } = feature;
  const point = isFields(geometry) && Array.isArray(geometry.coordinates) ? geometry.coordinates : [];
  const [pointLongitude, pointLatitude, pointDepth] = point;
  return { ...(isFields(properties) ? properties : {}), featureId: id, pointLongitude, pointLatitude, pointDepth };
}

/** An empty collection names no properties, so it is given those of an empty catalog. */
const EMPTY_HEADER = ["time", "latitude", "longitude", "magnitude"];

/** GeoJSON features, or a JSON array of objects, as a row each. */
export function jsonGrid(text: string): Grid {
  const json = parse(text);
  const items = isFields(json) ? (json.type === "Feature" ? [json] : json.features) : json;
  if (!Array.isArray(items)) {
    return refuseFile("The JSON holds no records; give a GeoJSON FeatureCollection or an array of objects.");
  }
  checkLimit("rows", items.length);
  const names = new Set<string>();
  const records = items.map((item: unknown, index) => {
    if (!isFields(item)) return refuseFile(`Record ${index + 1} is not a JSON object; remove it.`, index + 1);
    const fields = "properties" in item || "geometry" in item ? featureFields(item) : item;
    for (const name in fields) checkLimit("columns", names.add(name).size);
    return fields;
  });
  checkLimit("heldValues", records.length * names.size);
  const header = records.length > 0 ? [...names] : EMPTY_HEADER;
  function* rows() {
    for (const [index, fields] of records.entries()) {
      yield {
        number: index + 1,
        cells: header.map((name) => (Object.hasOwn(fields, name) ? cellOf(fields[name]) : "")),
      };
    }
  }
  return {
    format: isFields(json) ? "geojson" : "json",
    rowName: "record",
    header,
    rows,
    exceeds: (most) => records.length > most,
  };
}
