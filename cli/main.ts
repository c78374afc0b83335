import { inspect } from "node:util";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { InputError } from "../shared/errors.ts";
import { Failure } from "./failure.ts";
import { examples } from "./options/help.ts";
import { flushOutput, noteError } from "./output/print.ts";

/** Only the command asked for is loaded, so that `calc` and `inspect` start quickly. */
const COMMANDS = new Map<string, () => Promise<{ register(program: Command): void }>>([
  ["demo", () => import("./commands/demo.ts")],
  ["serve", () => import("./commands/serve.ts")],
  ["init", () => import("./commands/init.ts")],
  ["apply", () => import("./commands/apply.ts")],
  ["upload", () => import("./commands/upload.ts")],
  ["prices", () => import("./commands/prices.ts")],
  ["price", () => import("./commands/price.ts")],
  ["relative-value", () => import("./commands/relative-value.ts")],
  ["risk", () => import("./commands/risk.ts")],
  ["history", () => import("./commands/history.ts")],
  ["what-if", () => import("./commands/what-if.ts")],
  ["quotes", () => import("./commands/quotes.ts")],
  ["exceedance", () => import("./commands/exceedance.ts")],
  ["alerts", () => import("./commands/alerts.ts")],
  ["get", () => import("./commands/get.ts")],
  ["delete", () => import("./commands/delete.ts")],
  ["export", () => import("./commands/export.ts")],
  ["import", () => import("./commands/import.ts")],
  ["audit", () => import("./commands/audit.ts")],
  ["keys", () => import("./commands/keys.ts")],
  ["dead-letters", () => import("./commands/dead-letters.ts")],
  ["calc", () => import("./commands/calc.ts")],
  ["inspect", () => import("./commands/inspect.ts")],
  ["backtest", () => import("./commands/backtest.ts")],
]);

const REFUSED = 2;
const FAILED = 1;

async function run(): Promise<void> {
  const program = new Command("catdesk")
    .description("Price catastrophe bonds and reinsurance from earthquake catalogs and loss reports.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: noteError })
    .showHelpAfterError("Add --help for the options and examples.")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", examples("demo", "init book", "apply book", "prices --help"));
  const asked = COMMANDS.get(process.argv[2]);
  for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);
  await program.parseAsync();
}

/** Anything unforeseen is a bug, and keeps its stack trace. */
function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : REFUSED;
  noteError(error instanceof InputError || error instanceof Failure ? error.message : inspect(error));
  return error instanceof InputError ? REFUSED : FAILED;
}

const status = await run().then(() => 0, exitStatusOf);
await flushOutput();
process.exit(status);
