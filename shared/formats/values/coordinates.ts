import type { Cell } from "../source/grid.ts";
import { mentions } from "../table/heading.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { plainSigns, smallNumber, tidy } from "./numerals.ts";

export const COORDINATE_COLUMNS = {
  latitude: `latitude latitud lat evla epicenterlatitude epicentrelatitude originlatitude latitudine lintang enlem breite
    緯度 纬度 위도 широта latdeg pointlatitude`,
  longitude: `longitude longitud lon long lng evlo epicenterlongitude epicentrelongitude originlongitude longitudine bujur
    boylam 経度 经度 經度 경도 долгота londeg pointlongitude`,
  latitudeLongitude: "latitudelongitude latitudlongitud latlon latlong latlng",
};

type Coordinate = keyof typeof COORDINATE_COLUMNS;

const AXES = {
  latitude: { positive: ["n", "north", "norte", "lu"], negative: ["s", "south", "sur", "ls"], least: -90, most: 90 },
  longitude: {
    positive: ["e", "east", "este", "bt"],
    negative: ["w", "o", "west", "oeste", "bb"],
    least: -180,
    most: 360,
  },
};

type Axis = keyof typeof AXES;

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(`^([a-z]*) ?([+-]?)${PART}(?:[°: ]+${PART}(?:['′: ]+${PART})?)?[°'′"” ]*([a-z]*)$`);

/** Degrees from spellings such as 33.5S, W 71,6 and 33°30'15"S. */
function spelledAngle(text: string, axis: Axis): number | undefined {
  const match = ANGLE.exec(plainSigns(text.replace(/[º˚]/g, "°")).toLowerCase());
  if (!match) return undefined;
  const [, before, sign, ...rest] = match;
  const side = before + rest.pop();
  const parts = rest.filter((part) => part !== undefined).map((part) => Number(part.replace(",", ".")));
  const [degrees, minutes = 0, seconds = 0] = parts;
  const { positive, negative } = AXES[axis];
  if (side !== "" && !positive.includes(side) && !negative.includes(side)) return undefined;
  if (minutes >= 60 || seconds > 60 || !parts.slice(0, -1).every(Number.isInteger)) return undefined;
  const size = degrees + minutes / 60 + seconds / 3600;
  return sign === "-" || negative.includes(side) ? 0 - size : size;
}

/** Whether a row lacks a coordinate. */
export const lacksPlace = <Field extends string>(row: Row<Field | Coordinate>): boolean =>
  !(row.has("latitude") && row.has("longitude")) && !row.has("latitudeLongitude");

/** A function that reads a row's place in degrees, with the longitude from −180 to 180. */
export function placeReader<Field extends string>(table: Table<Field | Coordinate>) {
  const isSplit = table.has("latitude") && table.has("longitude");
  // Under "Longitude (°W)" a plain figure is west; "Longitude (E/W)" says nothing.
  const [southward, westward] = (["latitude", "longitude"] as const).map(
    (axis) => mentions(table.heading(axis), AXES[axis].negative) && !mentions(table.heading(axis), AXES[axis].positive),
  );

  function angle(row: Row<Field | Coordinate>, axis: Axis, cell: Cell, isReversed: boolean): number {
    const field = isSplit ? axis : "latitudeLongitude";
    if (cell === "") row.refuse(field, "is blank; give the place in degrees, or remove the row");
    const plain = smallNumber(cell);
    const degrees = plain === undefined ? spelledAngle(String(cell), axis) : isReversed ? 0 - Math.abs(plain) : plain;
    const { least, most } = AXES[axis];
    if (degrees === undefined) return row.refuse(field, `is not a ${axis}; give it in degrees, like -33.45`);
    if (degrees < least || degrees > most) row.refuse(field, `is outside ${least} to ${most} degrees; correct it`);
    return degrees > 180 ? tidy(degrees - 360, 360) : degrees;
  }

  return (row: Row<Field | Coordinate>): { latitude: number; longitude: number } => {
    const pair = isSplit
      ? [row.cell("latitude"), row.cell("longitude")]
      : splitPair(String(row.cell("latitudeLongitude")));
    if (pair.length !== 2) row.refuse("latitudeLongitude", "is not two angles; write it like -33.45 -70.67");
    return {
      latitude: angle(row, "latitude", pair[0], southward),
      longitude: angle(row, "longitude", pair[1], westward),
    };
  };
}

const splitPair = (text: string): string[] => text.split(/,?\s*[\s/;]\s*(?=[+−-]?\d)|(?<=\.\d+),/);
