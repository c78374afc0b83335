import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../infra/paths.ts";

/** The commit that users have. */
export const RELEASE = "db2a0d4";

/** Lends `use` the release's source, in a temporary folder that borrows this checkout's packages. */
export async function withRelease<T>(use: (root: string) => Promise<T>): Promise<T> {
  const root = mkdtempSync(join(tmpdir(), "catdesk-release-"));
  try {
    execFileSync("git", ["archive", "--output", join(root, "source.tar"), RELEASE], { cwd: packageRoot });
    execFileSync("tar", ["-xf", "source.tar"], { cwd: root });
    symlinkSync(join(packageRoot, "node_modules"), join(root, "node_modules"), "dir");
    return await use(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}
