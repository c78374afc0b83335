import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { InputError } from "../../shared/errors.ts";
import { connect } from "../api/connect.ts";
import { noteSecret } from "../book/apply.ts";
import { loadExport } from "../export/load.ts";
import { importBook } from "../export/restore.ts";
import { onPath } from "../files.ts";
import { type SheetFlags, sheetOptions } from "../import/options.ts";
import { importSheet } from "../import/sheet.ts";
import {
  type ConnectionFlags,
  commandWith,
  connectionOptions,
  jsonOption,
  type OutputFlags,
  type TimeoutFlag,
  timeoutOption,
} from "../options/common.ts";
import { examples } from "../options/help.ts";
import { note } from "../output/print.ts";
import { show } from "../output/show.ts";
import { appliedView } from "../views/applied.ts";
import { noticeLines } from "../views/notices.ts";

type Flags = ConnectionFlags & OutputFlags & TimeoutFlag & { readonly replace?: boolean };

const replaceOption = (): Option =>
  new Option(
    "--replace",
    "Go on though the platform holds other things, overwriting those of the same name but no feed's file",
  ).helpGroup("For an exported folder:");

async function restore(folder: string, flags: Flags): Promise<void> {
  const book = await loadExport(folder);
  const { timeout, replace } = flags;
  const imported = await importBook(await connect(flags), book, { timeout, replace, onSecret: noteSecret });
  for (const { id } of book.documents.filter(({ disabled }) => disabled))
    note(`Left out the webhook "${id}", which was disabled.`);
  show(flags, imported, (all) => [...appliedView(all), ...noticeLines(all.notices)]);
  if (imported.faults.length === 0) return;
  throw new InputError(
    [...imported.faults, "The book is not as it was exported, and nor may its prices be."].join("\n"),
  );
}

/** A folder is an export, and anything else a sheet. A flag of the other, such as --dry-run, is never passed over. */
async function importPath(path: string, flags: Flags & SheetFlags, command: Command): Promise<void> {
  const isFolder = path !== "-" && (await onPath(path, stat)).isDirectory();
  const foreign = isFolder ? sheetOptions() : [replaceOption()];
  const stray = foreign.find((option) => command.getOptionValue(option.attributeName()) !== undefined);
  if (stray)
    throw new InputError(
      `is not for ${isFolder ? "an exported folder" : "a sheet of holdings"}; leave it out`,
      stray.long,
    );
  return isFolder ? restore(path, flags) : importSheet(path, flags);
}

export function register(program: Command): void {
  commandWith(program, "import", jsonOption(), timeoutOption(), connectionOptions(), sheetOptions(), replaceOption())
    .description("Turn a sheet of holdings into bonds and a portfolio, or restore an exported book")
    .argument("<path>", "A CSV or xlsx sheet, - for standard input, or a folder that `catdesk export` wrote")
    .addHelpText(
      "after",
      examples(
        "import holdings.xlsx",
        "import fund.csv --spread-unit bp --exchange-rate EUR=1.1 --yes",
        "import backup",
      ),
    )
    .action(importPath);
}
