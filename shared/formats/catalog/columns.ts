import { holdsDates, mostly } from "../table/ignored.ts";
import type { Layout, Sample } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { COORDINATE_COLUMNS } from "../values/coordinates.ts";
import { DATE_PART_COLUMNS } from "../values/date-parts.ts";
import { parseClock, parseDate } from "../values/time-text.ts";

const columns = {
  ...COORDINATE_COLUMNS,
  ...DATE_PART_COLUMNS,
  // Either of these two may hold the whole time. UTC comes first and local time last.
  date: `datetimeutc utcdatetime fechahorautc fechayhorautc dateutc utcdate fechautc fechagmt dategmt
    datetime dateandtime fechahora fechayhora date origindate eventdate fecha olustarihi tarihsaat tarih tanggal tgl
    data 地震の発生日 発生日時 発生日 年月日 日付 日期 发震时刻 地震時間 дата
    localdatetime datetimelocal localdate datelocal fechahoralocal fechayhoralocal fechalocal`,
  time: `origintimeutc timeutc utctime horautc tiempoutc horagmt timegmt utc
    origintime time timestring timestamp eventtime hora horaorigen tiempo tiempodeorigen ot oluszamani saat
    waktugempa waktu jam zeit uhrzeit heure ora 地震の発生時刻 発生時刻 時刻 时间 время localtime timelocal horalocal`,
  depth: `depth profundidad prof dep focaldepth hypocentraldepth centroiddepth cd evdp kedalaman derinlik der profondita profondeur
    profundidade tiefe 深さ 深度 震源深度 깊이 глубина pointdepth`,
  magnitude: `preferredmagnitude prefmag magnitude mag magnitud magnitudevalue eqprimary eqmagnitude magnitudo buyukluk xm
    マグニチュード 規模 震级 규모 магнитуда m`,
  mw: "mw mww momentmagnitude magnitudemw magnitudmw magmw magnitudmomento mwc mwr mwb mwp",
  ms: "ms magnitudems magnitudms magms",
  mb: "mb magnitudemb magnitudmb magmb",
  ml: "ml localmagnitude magnitudeml magnitudml magml magnitudlocal richter mlv mlr",
  md: "md magnitudemd magnitudmd magmd",
  otherMagnitude: "mj mjma mblg mh mfa eqmagmfa eqmagunk",
  magnitudeType: "magtype magnitudetype tipomag tipomagnitud tipodemagnitud typemag escala",
  id: "eventid publicid id evid unid eqid idevento evento codigo depremkodu event featureid",
  aliases: "ids eventids aliases otherids alternateids alternativeids associatedids",
  updated: "updated modificationtime lastupdate lastupdated updatedat lastmodified modified actualizado actualizacion",
  place: `place eventlocationname locationname regionname flynnregion region locality location localizacion lugar
    referenciadelocalizacion referenciageografica referencia ubicacion yer wilayah remark 震央地名 参考位置`,
  type: "eventtype evtype etype tipodeevento tipoevento type tipo tip et",
  status: "status evaluationstatus estatus estado quality",
};

export type CatalogField = keyof typeof columns;

/** The general column is the agency's preferred magnitude; after it, moment magnitude comes first. */
export const MAGNITUDE_FIELDS = ["magnitude", "mw", "ms", "mb", "ml", "md", "otherMagnitude"] as const;

/** A scale among the words for a magnitude, as in EQ_MAG_MW or "ML magnitude". */
const scaled = (scale: string) =>
  new RegExp(`^(eq|event)?(mag(nitud[eo]?)?${scale}|${scale}(mag(nitud[eo]?)?|value))$`);

/** Words for a time that is not the earthquake's own. */
export const NOT_OF_ORIGIN = /\b(updat\w*|modif\w*|creat\w*|publish\w*|duration|rms|err\w*|unc\w*)\b/;

export const holdsClocks = ({ cells }: Sample): boolean =>
  mostly(cells, (text) => /:|\.\d\d\./.test(text) && parseClock(text) !== undefined);

export const CATALOG: Layout<CatalogField> = {
  name: "a catalog",
  columns,
  needs: [
    ["time", "date", "year"],
    ["latitude", "latitudeLongitude"],
    ["longitude", "latitudeLongitude"],
    MAGNITUDE_FIELDS,
  ],
  patterns: {
    // Headed by their format, as in YYYY/MM/DD and HH:mm:SS.ss.
    date: /^(date)?(y{2,4}mmdd|ddmmy{2,4}|mmddy{2,4})(t?hhmms*)?$/,
    time: /^(time)?hhmms*$/,
    magnitude: /^(eq|event|pref(erred)?)?mag(nitude)?(val(ue)?)?$/,
    mw: scaled("mw[wcrbp]?"),
    ms: scaled("ms(20)?"),
    mb: scaled("mb"),
    ml: scaled("ml[vr]?"),
    md: scaled("md"),
  },
  guesses: [
    {
      field: "date",
      as: "the time of the earthquake",
      fits: (column, known) =>
        holdsDates(column) && !NOT_OF_ORIGIN.test(column.heading.words.join(" ")) && !known("time") && !known("year"),
    },
    {
      field: "time",
      as: "the time of day",
      fits: (column, known) =>
        holdsClocks(column) &&
        !NOT_OF_ORIGIN.test(column.heading.words.join(" ")) &&
        !known("hour") &&
        !known("date")?.cells.some((cell) =>
          typeof cell === "number" ? !Number.isInteger(cell) : /[1-9]/.test(parseDate(cell)?.rest ?? ""),
        ),
    },
  ],
  runsOn: "place",
};

const SIGNATURES = {
  "usgs-csv": ["time", "mag", "magtype", "net", "id", "updated"],
  "fdsn-text": ["eventid", "time", "depthkm", "contributorid"],
  "isc-gem": ["date", "smajax", "mw", "eventid"],
  hmtk: ["eventid", "agency", "year", "magnitude"],
  geonet: ["publicid", "origintime", "modificationtime"],
  scedc: ["yyymmdd", "et", "mag", "evid"],
  kandilli: ["olustarihi", "oluszamani", "xm"],
  csep: ["timestring", "catalogid"],
};

/** The agency's layout that a table follows, or else the kind of file that it is. */
export function catalogFormat({ header }: Table<CatalogField>): string {
  const keys = new Set(header.headings.map((heading) => heading.keys[0]));
  const known = Object.entries(SIGNATURES).find(([, signature]) => signature.every((key) => keys.has(key)));
  return known && !header.grid.header ? known[0] : header.grid.format;
}
