import type { Command } from "commander";
import type { ReadOptions } from "../../shared/schemas/formats/read-options.ts";
import type { DatasetKind } from "../../shared/schemas/kinds.ts";
import { inspect } from "../../shared/workflows/ingest/inspect.ts";
import { inFile, readInput } from "../files.ts";
import { commandWith, jsonOption, type OutputFlags } from "../options/common.ts";
import { examples } from "../options/help.ts";
import { kindOption, readingOptions, readOptionsIn } from "../options/reading.ts";
import { show } from "../output/show.ts";
import { fieldsView } from "../views/fields.ts";
import { columnFields } from "../views/upload.ts";

export function register(program: Command): void {
  commandWith(program, "inspect", jsonOption(), kindOption(), readingOptions())
    .description("Say how a data file would be read; needs no server")
    .argument("<file>", "A catalog, loss report, site list, loss table or sheet of marks, or - for standard input")
    .addHelpText("after", examples("inspect catalog.csv", "inspect claims.xlsx --date-order dmy --json"))
    .action(async (file: string, flags: OutputFlags & ReadOptions & { kind?: DatasetKind }) => {
      const bytes = await readInput(file);
      const summary = await inFile(file, () => inspect(bytes, { ...readOptionsIn(flags), kind: flags.kind }));
      show(flags, summary, ({ columns, ...fields }) =>
        fieldsView({ kind: "catalogs", ...fields, ...columnFields(columns) }),
      );
    });
}
