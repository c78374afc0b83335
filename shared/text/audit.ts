// The audit trail in words, for the command line and the web desk.
import type { Actor, ChangeView } from "../schemas/api/audit.ts";

export function actorText({ type, id, name }: Actor): string {
  if (type === "key") return `${name} (${id})`;
  return type === "s3" ? `S3 principal ${id}` : `catdesk's ${id} function`;
}

export const changeText = ({ filename, fields = [] }: ChangeView): string =>
  filename ??
  fields.map(({ field, from, to = "none" }) => `${field}: ${from === undefined ? to : `${from} → ${to}`}`).join("; ");
