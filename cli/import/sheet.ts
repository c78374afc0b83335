import { basename } from "node:path";
import { createInterface } from "node:readline/promises";
import { FileError, InputError } from "../../shared/errors.ts";
import type { ImportPlan } from "../../shared/schemas/api/imports.ts";
import { pathOf } from "../../shared/schemas/kinds.ts";
import { isDue, portfolioIdOf } from "../../shared/text/imports.ts";
import { pathTo } from "../api/client.ts";
import { connect } from "../api/connect.ts";
import { settling } from "../book/settle.ts";
import { inFile, readInput } from "../files.ts";
import type { ConnectionFlags, OutputFlags, TimeoutFlag } from "../options/common.ts";
import { print, printJson } from "../output/print.ts";
import { importedView, planView } from "../views/import.ts";
import { requestOf, type SheetFlags } from "./options.ts";

/** Only a person at a terminal is asked. */
async function agrees(): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question("\nStore this? [y/N] ").catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export async function importSheet(
  file: string,
  flags: SheetFlags & ConnectionFlags & OutputFlags & TimeoutFlag,
): Promise<void> {
  if (file === "-" && flags.portfolio === undefined)
    throw new InputError("is needed to import standard input", "--portfolio");
  const portfolio = flags.portfolio ?? portfolioIdOf(basename(file));
  const request = requestOf(await readInput(file), flags);
  const api = await connect(flags);
  const plan = await inFile(file, async () => {
    const answer = await api.send<ImportPlan>("POST", pathTo("portfolios", portfolio, "import-plan"), request);
    if (answer.errors.length > 0) throw new FileError([...answer.errors, { message: "Nothing was stored." }]);
    return answer;
  });
  if (!flags.json) print(planView(plan));

  const due = plan.documents.filter(isDue);
  if (due.length === 0 || flags.dryRun || !(flags.yes || (!flags.json && (await agrees())))) {
    if (flags.json) printJson({ ...plan, stored: [] });
    else
      print([
        "",
        due.length > 0 ? "Nothing was stored. Add --yes to store this." : "The desk holds all of this already.",
      ]);
    return;
  }
  await api.send("POST", pathTo("portfolios", portfolio, "import"), {
    ...request,
    digest: plan.digest,
  });
  const stored = due.map(pathOf);
  const unready = await settling(api, new Set(plan.documents.map(pathOf)), flags.timeout).unready(
    "bonds",
    "portfolios",
  );
  if (flags.json) printJson({ ...plan, stored, unready });
  else print(["", ...importedView(portfolio, stored, unready)]);
}
