import type { ComponentChildren } from "preact";
import type { ReadOptions } from "../../../shared/schemas/formats/read-options.ts";
import type { Upload } from "../../api/types.ts";
import { Numeric, Select, Text } from "../../forms/fields.tsx";

type Option = Exclude<keyof ReadOptions, "columns">;

const AS_FOUND = { "": "As the file shows" };

const FIELDS: Readonly<Record<Option, (name: string) => ComponentChildren>> = {
  date: (name) => <Text key={name} name={name} label="Prices' date" hint="of a sheet of marks, such as 2026-12-18" />,
  dateOrder: (name) => (
    <Select
      key={name}
      name={name}
      label="Date order"
      options={{ ...AS_FOUND, dmy: "Day first (dmy)", mdy: "Month first (mdy)" }}
    />
  ),
  decimal: (name) => (
    <Select key={name} name={name} label="Decimal mark" options={{ ...AS_FOUND, point: "Point", comma: "Comma" }} />
  ),
  timeZone: (name) => <Text key={name} name={name} label="Time zone" hint="America/Santiago or -03:00" />,
  encoding: (name) => <Text key={name} name={name} label="Encoding" hint="such as windows-1250" />,
  sheet: (name) => <Text key={name} name={name} label="Sheet" hint="its name in the workbook" />,
  firstYear: (name) => <Numeric key={name} name={name} label="First year" hint="of two-digit years, such as 1950" />,
  sampleType: (name) => <Numeric key={name} name={name} label="Sample type" hint="1 analytical, 2 sampled" />,
  summaryId: (name) => <Numeric key={name} name={name} label="Summary id" hint="of an ORD table" />,
  periods: (name) => <Numeric key={name} name={name} label="Periods" hint="years simulated" />,
};

const OPTIONS = Object.keys(FIELDS) as Option[];

/** A reader that needs an option names it in its refusal. */
export const optionsAskedBy = ({ errors }: Upload): Option[] =>
  OPTIONS.filter((option) => errors.some((error) => error.option === option));

export const ReadingOptions = ({ only = OPTIONS }: { readonly only?: readonly Option[] }) => (
  <div class="fields">{only.map((option) => FIELDS[option](`options.${option}`))}</div>
);
