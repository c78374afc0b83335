// Made-up files of the forms that take most memory, each as large as the limits allow.
import { strToU8, zipSync } from "fflate";
import { MAX_FILE_BYTES } from "../../shared/formats/limits.ts";
import { isoDate, isoTime } from "../../shared/time.ts";

const MOST_ROWS = 1_499_000;
const REGIONS = ["FL", "TX", "LA", "NC", "GA"];

/** As many rows as fit between `head` and `tail`. */
function filled(head: string, row: (n: number) => string, tail = "", most = MOST_ROWS): Buffer {
  const bytes = Buffer.alloc(MAX_FILE_BYTES - 10_000);
  let end = bytes.write(head);
  for (let n = 0; n < most && end < bytes.length - 10_000; n++) end += bytes.write(row(n), end);
  return bytes.subarray(0, end + bytes.write(tail, end));
}

/** One letter beyond Latin-1, as in Tōhoku, doubles the memory that a text takes. */
const earthquake = (n: number) => ({
  id: `zz${10_000_000 + n}`,
  time: Date.UTC(1975, 0) + n * 1_000_003,
  latitude: ((n * 7919) % 1_200_000) / 10_000 - 60,
  longitude: ((n * 104_729) % 3_400_000) / 10_000 - 170,
  mag: 4 + (n % 30) / 10,
  place: `${n % 300} km NNE of Made-up Tōwn ${n}, Made-up Land`,
});

export function catalogCsv(): Buffer {
  return filled("time,latitude,longitude,depth,mag,magType,id,updated,place\n", (n) => {
    const { id, time, latitude, longitude, mag, place } = earthquake(n);
    const at = isoTime(time);
    return `${at},${latitude.toFixed(4)},${longitude.toFixed(4)},10.5,${mag.toFixed(1)},mb,${id},${at},"${place.padEnd(76, "x")}"\n`;
  });
}

export function geoJson(): Buffer {
  const feature = (n: number) => {
    const { id, time, latitude, longitude, mag, place } = earthquake(n);
    const properties = { time, mag, place: place.padEnd(70, "x") };
    const geometry = { type: "Point", coordinates: [longitude, latitude, 10] };
    return (n > 0 ? "," : "") + JSON.stringify({ type: "Feature", id, properties, geometry });
  };
  return filled('{"type":"FeatureCollection","features":[', feature, "]}");
}

export function quakeMl(): Buffer {
  const value = (name: string, text: string | number) => `<${name}><value>${text}</value></${name}>`;
  const event = (n: number) => {
    const { id, time, latitude, longitude, mag, place } = earthquake(n);
    const origin = value("time", isoTime(time)) + value("latitude", latitude) + value("longitude", longitude);
    return `<event publicID="smi:x/${id}"><description><text>${place}</text></description><origin>${origin}</origin><magnitude>${value("mag", mag)}</magnitude></event>\n`;
  };
  return filled("<quakeml><eventParameters>", event, "</eventParameters></quakeml>");
}

function rowXml(cells: readonly (string | number)[]): string {
  const cell = (value: string | number) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<row>${cells.map(cell).join("")}</row>`;
}

function bookOf(header: readonly string[], row: (n: number) => string, most: number, level: 0 | 1): Uint8Array {
  const parts = {
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="A" id="a"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8('<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>'),
    "xl/a.xml": filled(`<worksheet><sheetData>${rowXml(header)}`, row, "</sheetData></worksheet>", most),
  };
  return zipSync(parts, { level });
}

export const workbook = (): Uint8Array =>
  bookOf(
    ["id", "time", "latitude", "longitude", "mag", "place"],
    (n) => rowXml(Object.values(earthquake(n))),
    MOST_ROWS,
    0,
  );

/** One row over and over, which packs into very little. */
export function repeatedRows(cells: Readonly<Record<string, string | number>>, rows: number): Uint8Array {
  const row = rowXml(Object.values(cells));
  return bookOf(Object.keys(cells), () => row, rows, 1);
}

/** Ten rows a year, two to an event. `padding` lengthens the events' ids. */
export function periodTable(rows = MOST_ROWS, padding = 125): Buffer {
  const weight = 1 / 10 ** Math.ceil(Math.log10(rows / 10));
  const row = (n: number) => {
    const event = n >> 1;
    const id = padding > 0 ? `ō${event}`.padEnd(padding, "x") : event;
    const loss = (((n * 7919) % 900_000) / 1000).toFixed(3);
    return `${1 + Math.floor(n / 10)},${weight},${id},${1 + (event % 12)},${1 + (event % 28)},hurricane,${REGIONS[n % 5]},${loss}\n`;
  };
  return filled("period,weight,event,month,day,peril,region,loss\n", row, "", rows);
}

/** As many rows and cells as are read before the dataset's own limit refuses them. */
export function lossReports(): Buffer {
  const notes = Array.from({ length: 26 }, (_, column) => `note ${column}`);
  const row = (n: number) =>
    `Tōwn ${n % 1000},2000-01-01,${isoDate(Date.UTC(2000, 0, 1 + n / 1000))},${n},${notes.map(() => "a".repeat(17))}\n`;
  return filled(`event,occurred,date,reported,${notes}\n`, row, "", 499_000);
}
