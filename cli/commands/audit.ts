import type { Command } from "commander";
import type { ChangeView } from "../../shared/schemas/api/audit.ts";
import { actorText, changeText } from "../../shared/text/audit.ts";
import { connect } from "../api/connect.ts";
import { type LimitFlag, limitOption, type QueryFlags, queryCommand } from "../options/common.ts";
import { examples } from "../options/help.ts";
import { minute } from "../output/format.ts";
import { showList } from "../output/show.ts";
import { left, table } from "../output/table.ts";

type Flags = QueryFlags & LimitFlag & { readonly by?: string; readonly since?: string; readonly until?: string };

const changesView = (changes: readonly ChangeView[]): string[] =>
  table(changes, [
    left("Time (UTC)", ({ at }) => minute(at)),
    left("Who", ({ by }) => actorText(by)),
    left("Did", ({ action }) => action),
    left("To", ({ subject }) => subject),
    left("Version", ({ version }) => String(version ?? "")),
    left("Detail", changeText),
  ]);

export function register(program: Command): void {
  queryCommand(program, "audit", limitOption())
    .description("Show who changed what, newest first; needs an admin key")
    .argument("[subject]", "A kind such as bonds, or one such as loss-reports/chile-quake")
    .option("--by <who>", "A key's id or name, or an S3 principal")
    .option("--since <time>", "From this date or time")
    .option("--until <time>", "To this time, or the end of this date")
    .addHelpText("after", examples("audit --limit 20", "audit bonds/andes-a", "audit --by loader --since 2026-03-01"))
    .action(async (subject: string | undefined, flags: Flags) => {
      const { by, since, until, limit } = flags;
      const changes = await (await connect(flags)).list<ChangeView>("audit", limit, { subject, by, since, until });
      showList(flags, changes, changesView, "There are no such changes.");
    });
}
