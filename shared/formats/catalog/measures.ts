import { folded } from "../../names.ts";
import { detached } from "../reading.ts";
import { mentions } from "../table/heading.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { quantityReader } from "../values/numbers.ts";
import { plainSigns, smallNumber, tidy } from "../values/numerals.ts";
import { type CatalogField, MAGNITUDE_FIELDS } from "./columns.ts";

type CatalogRow = Row<CatalogField>;

/** Figures that catalogs print for "not known". */
const PLACEHOLDERS = new Set([-9, -9.9, -9.99, -99, -99.9, -99.99, -999, -999.9, -9999]);

const MAGNITUDES = { least: -5, most: 10 };
const DEPTHS = { least: -15, most: 1000 };
const KM_PER_MILE = 1.609344;

export const MAGNITUDE_SCALE = /^m[a-z_()]{0,5}$/i;
const WITH_SCALE = /^(m[a-z_]{0,5})? ?=? ?(-?[\d.,]+) ?\(?(m[a-z_]{0,5})?\)?(?:\*| ?sr|[vd])?$/i;

export interface Magnitude {
  readonly magnitude: number;
  readonly magnitudeType: string | null;
}

/** A function that reads a row's best magnitude, which may be written with its scale, as in "6.3 Mw". */
export function magnitudeReader(table: Table<CatalogField>) {
  const fields = MAGNITUDE_FIELDS.filter((field) => table.has(field));
  const scales = new Map<string, string>();
  const scaleNamed = (text: string): string => {
    const scale = scales.get(text) ?? detached(folded(text).replace(/\.$/, ""));
    if (!scales.has(text)) scales.set(detached(text), scale);
    return scale;
  };

  function statedScale(row: CatalogRow): string | undefined {
    if (row.has("magnitudeType")) return String(row.cell("magnitudeType"));
    const type = String(row.cell("type"));
    return MAGNITUDE_SCALE.test(type) ? type : undefined;
  }

  const headedScale = (field: CatalogField) =>
    field === "otherMagnitude" ? table.heading(field)?.words.findLast((word) => MAGNITUDE_SCALE.test(word)) : field;

  return (row: CatalogRow): Magnitude | undefined => {
    for (const field of fields) {
      if (!row.has(field)) continue;
      const plain = smallNumber(row.cell(field));
      const spelled = plain === undefined ? WITH_SCALE.exec(plainSigns(String(row.cell(field)))) : null;
      const magnitude =
        plain ?? smallNumber(spelled?.[2] ?? "") ?? row.refuse(field, "is not a magnitude; write it like 6.3");
      // Beside other scales, 0 is how a catalog leaves one blank.
      if (PLACEHOLDERS.has(magnitude) || (magnitude === 0 && fields.length > 1 && field !== "magnitude")) continue;
      if (magnitude < MAGNITUDES.least || magnitude > MAGNITUDES.most) {
        row.refuse(field, `is outside ${MAGNITUDES.least} to ${MAGNITUDES.most}; correct it, or leave it blank`);
      }
      const scale = spelled?.[3] ?? spelled?.[1] ?? (field === "magnitude" ? statedScale(row) : headedScale(field));
      return { magnitude, magnitudeType: scale === undefined ? null : scaleNamed(scale) };
    }
    return undefined;
  };
}

/** Catalogs mark a depth that was fixed or is poorly known: 5*, 10G, 33 N, 10.0f, (10), ~10, >700 or "10 km (fixed)". */
const MARKED_DEPTH =
  /^(?:[~*(≤≥]|[<>]=?)? ?(-?[\d.,]*\d) ?(?:(kms?|kilomet\w+|m|mi)\b\.?)? ?(?:[*?)]|[dfgnrs]|\(?(?:f|fix|fixed)\)?|(?:±|\+\/?-).*)?$/i;
/** JMA's "very shallow", which it counts as 0 km. */
const VERY_SHALLOW = "ごく浅い";

/** A depth with a mark or a unit, in the unit of its column. */
function markedDepth(text: string, inMiles: boolean): number | undefined {
  if (text === VERY_SHALLOW) return 0;
  const [, figure = "", unit] = MARKED_DEPTH.exec(text.normalize("NFKC").replace("−", "-")) ?? [];
  const value = smallNumber(figure);
  if (value === undefined || unit === undefined) return value;
  // In metres, 5,000 and 5.000 could each be five or five thousand.
  if (unit === "m" && /[.,]\d{3}$/.test(figure)) return undefined;
  const km =
    unit === "m"
      ? value / 1000
      : unit.toLowerCase() === "mi"
        ? value * KM_PER_MILE
        : /^k/i.test(unit)
          ? value
          : undefined;
  return km === undefined ? km : tidy(inMiles ? km / KM_PER_MILE : km);
}

/** A function that reads a row's depth in kilometres, from the unit that its heading names. */
export function depthReader(table: Table<CatalogField>) {
  const heading = table.heading("depth");
  const inMetres = mentions(heading, ["m", "metres", "meters", "metros"]);
  const inMiles = mentions(heading, ["mi", "miles"]);
  const quantity = quantityReader(table, ["depth", "latitude", "longitude", "magnitude"]);

  return (row: CatalogRow): number | null => {
    if (!row.has("depth")) return null;
    const cell = row.cell("depth");
    // Brackets mark a doubtful depth, where around money they mean a minus.
    const plain = typeof cell === "string" && cell.startsWith("(") ? undefined : smallNumber(cell);
    const stated = inMetres ? quantity(row, "depth").value : (plain ?? markedDepth(String(cell), inMiles));
    if (stated === undefined)
      return row.refuse("depth", "is not a depth; give kilometres, like 12.5, or leave it blank");
    if (PLACEHOLDERS.has(stated) && stated < DEPTHS.least && !inMetres) return null;
    const depth = inMetres ? tidy(stated / 1000) : inMiles ? tidy(stated * KM_PER_MILE) : stated;
    if (depth >= DEPTHS.least && depth <= DEPTHS.most) return depth;
    const mend = 'give it positive downwards, and head the column "depth (m)" if it is in metres';
    return row.refuse("depth", `is outside ${DEPTHS.least} to ${DEPTHS.most} km; ${mend}`);
  };
}
