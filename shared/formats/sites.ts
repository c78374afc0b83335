import type { ListedSite } from "../seismic/hazard/vulnerability-mapping.ts";
import { checkLimit } from "./limits.ts";
import { OED_AMOUNTS, OED_COLUMNS, TIV_FIELDS } from "./oed/columns.ts";
import { readLocations } from "./oed/locations.ts";
import { type FileOptions, type Reading, refuseFile } from "./reading.ts";
import { type OpenedFile, openSource } from "./source/open.ts";
import { checkIgnored, holdsFigures, type Suspect } from "./table/ignored.ts";
import type { Layout, Sample } from "./table/layout.ts";
import type { Row } from "./table/row.ts";
import { openTable, type Table } from "./table/table.ts";
import { COORDINATE_COLUMNS, lacksPlace, placeReader } from "./values/coordinates.ts";
import { type MoneyReader, moneyReader, UNIT_SUSPECT } from "./values/money.ts";
import { tidy } from "./values/numerals.ts";

export interface SitesReading extends Reading {
  readonly sites: readonly ListedSite[];
  /** Where the file names one. */
  readonly currency?: string;
}

const columns = {
  ...COORDINATE_COLUMNS,
  ...OED_COLUMNS,
  id: "locnumber siteid locationid id site location sitio codigo sitename name nombre featureid",
  value: `value insuredvalue totalinsuredvalue tiv suminsured replacementvalue totalvalue exposure valor valorasegurado
    sumaasegurada montoasegurado`,
  deductible: "deductible ded deductibleamount sitedeductible ideductible deducible franquicia",
  limit: "limit policylimit limitamount sitelimit ilimit insurancelimit limite",
  vulnerability: "vulnerability vulnerabilityclass vulnerabilidad",
  constructionCode: "constructioncode construction construccion",
  occupancyCode: "occupancycode occupancy ocupacion",
  currency: "loccurrency currency ccy moneda divisa",
};

type SiteField = keyof typeof columns;
type Place = Omit<ListedSite, "id" | "value" | "deductible" | "limit">;

export const SITES: Layout<SiteField> = {
  name: "a list of sites",
  columns,
  needs: [
    ["latitude", "latitudeLongitude"],
    ["longitude", "latitudeLongitude"],
    ["value", ...TIV_FIELDS],
  ],
  sums: "value",
  limit: "heldRows",
};

const PLAIN_AMOUNTS = ["value", "deductible", "limit"] as const;
const LABELS = ["vulnerability", "constructionCode", "occupancyCode"] as const;

/** The ignored columns that could change what a list of sites gives. */
function siteSuspects(table: Table<SiteField>, isOed: boolean): (Suspect | false)[] {
  const value = table.heading("value");
  const isTotal = value?.words.some((word) => ["total", "tiv", "sum"].includes(word)) ?? false;
  const term = (field: string, oed: string) => (isOed ? { mend: `head it ${oed}` } : { choice: `${field}=*` });
  const isOedTerm = ({ heading }: Sample) => isOed && /^loc(min|max)?(ded|limit)/.test(heading.keys[0]);
  return [
    UNIT_SUSPECT,
    {
      holds: "a deductible",
      heading: /deduc|\bded|excess|retention|franchise|attach|\bsir\b/,
      fits: (column) => holdsFigures(column) && !isOedTerm(column),
      ...term("deductible", "LocDed6All"),
    },
    {
      holds: "a limit",
      heading: /limit|\b(lim|cap|cover)\b/,
      fits: (column) => holdsFigures(column) && !isOedTerm(column),
      ...term("limit", "LocLimit6All"),
    },
    {
      holds: "the share of each site that is insured",
      heading: /\b(share|participation|coinsurance|quota|cession)\b/,
      fits: (column) => holdsFigures(column) && column.cells.some((cell) => !/^(1|100)(\.0*)?%?$/.test(String(cell))),
      mend: "apply it to the values and terms",
    },
    !isOed &&
      !isTotal && {
        holds: "more of each site's value",
        heading: /tiv\b|\b(value|contents?|buildings?|structural|nonstructural|bi|interruption|stock|machinery)\b/,
        fits: (column) =>
          holdsFigures(column) &&
          !/\b(id|no|code|year|age|height|area|class|type)\b/.test(column.heading.words.join(" ")),
        choice: `value=${value?.text.slice(0, 60)}+*`,
      },
    !LABELS.some((field) => table.has(field)) && {
      holds: "how each site is built, which chooses its vulnerability",
      heading: /taxonomy|vulnerab|construct|\b(material|structure type|building (type|class))\b/,
      fits: ({ heading }) => !/year|date|cost/.test(heading.keys[0]),
      choice: "constructionCode=*",
    },
  ];
}

function sitePlaceReader(table: Table<SiteField>, money: MoneyReader<SiteField>) {
  const placeOf = placeReader(table);
  return (row: Row<SiteField>): Place => {
    money.noteCurrency(row, "currency");
    const place = placeOf(row);
    if (place.latitude === 0 && place.longitude === 0)
      row.refuse("latitude", "with longitude 0 marks a site never located; give its place");
    const labels = LABELS.filter((field) => row.has(field)).map((field) => [field, row.code(field)]);
    return { ...place, ...Object.fromEntries(labels) };
  };
}

function plainSites(table: Table<SiteField>, money: MoneyReader<SiteField>): ListedSite[] {
  const placeOf = sitePlaceReader(table, money);
  const sites: ListedSite[] = [];
  const ids = new Set<string>();

  /** In money or as a percentage of the value. Blank and 0 both mean that there is none. */
  function term(row: Row<SiteField>, field: "deductible" | "limit", siteValue: number): number {
    if (!row.has(field)) return 0;
    const { value, isPercent } = money.figure(row, field);
    if (value < 0 || (isPercent && value > 100)) row.refuse(field, "is below 0 or above 100%; correct it");
    if (!isPercent && value > 0 && value < 1 && siteValue >= 1000) {
      row.refuse(field, "could be money or a share of the value; write a share with a % sign, like 2%");
    }
    return isPercent ? tidy((siteValue * value) / 100) : value;
  }

  table.forEachRow((row) => {
    if (lacksPlace(row) && (!row.has("value") || money.amount(row, "value") === 0))
      return table.remarks.skip("empty-sites", "rows with neither a place nor a value", row.number);
    const id = row.code("id") ?? `site ${sites.length + 1}`;
    if (ids.has(id))
      table.remarks.warn(
        "repeated-site-ids",
        "Counted every row of sites whose id recurs; remove any that are repeats",
        row.number,
      );
    ids.add(id);
    checkLimit("heldRows", sites.length + 1);
    const value = money.amount(row, "value");
    const [deductible, limit] = [term(row, "deductible", value), term(row, "limit", value)];
    if (limit === 0 && row.has("limit"))
      table.remarks.warn("zero-limit", "Took a limit of 0 to mean no limit", row.number);
    if (limit > 0 && limit <= deductible)
      row.refuse("limit", "is not above the deductible, which is taken off after it; raise it");
    sites.push({
      id,
      ...placeOf(row),
      value,
      ...(deductible > 0 ? { deductible } : {}),
      ...(limit > 0 ? { limit } : {}),
    });
  });
  return sites;
}

function oedSites(table: Table<SiteField>, money: MoneyReader<SiteField>): ListedSite[] {
  if (table.has("deductible") || table.has("limit")) {
    refuseFile("The file mixes OED's values with a plain deductible or limit; head them LocDed6All and LocLimit6All.");
  }
  return readLocations<SiteField, Place>(table, money, sitePlaceReader(table, money)).flatMap(({ id, place, covers }) =>
    covers.map(({ coverage, ...cover }) => ({ id: coverage ? `${id}/${coverage}` : id, ...place, ...cover })),
  );
}

export function sitesFrom(source: OpenedFile): SitesReading {
  const table = openTable(source, SITES);
  const isOed = TIV_FIELDS.some((field) => table.has(field)) && (!table.has("value") || table.has("AccNumber"));
  const stray = isOed ? undefined : OED_AMOUNTS.find((field) => field.startsWith("Loc") && table.has(field));
  if (stray)
    refuseFile(
      `The file mixes a plain value with OED's ${stray}; give OED's BuildingTIV, or a plain deductible and limit.`,
    );
  const money = moneyReader<SiteField>(table, isOed ? OED_AMOUNTS : PLAIN_AMOUNTS, ["latitude", "longitude"]);
  const sites = isOed ? oedSites(table, money) : plainSites(table, money);
  if (!sites.some(({ value }) => value > 0))
    refuseFile("The file has a header but no site with a value; add a row for each site.");
  checkIgnored(table, siteSuspects(table, isOed));
  return { ...table.reading(isOed ? "oed" : undefined), ...money.currency(), sites };
}

/** Reads a list of insured sites, in plain columns or as an OED location file. */
export async function readSites(bytes: Uint8Array, options: FileOptions = {}): Promise<SitesReading> {
  return sitesFrom(openSource(bytes, options));
}
