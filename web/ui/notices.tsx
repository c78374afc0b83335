import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { distinct, isWarning, type Notice } from "../../shared/notices.ts";
import { isComputed, isDataset, nameOf, refOf } from "../../shared/schemas/kinds.ts";
import type { ApiError } from "../api/client.ts";
import type { Resource } from "../api/resource.ts";
import type { State } from "../api/types.ts";
import { plural } from "../format.ts";
import { Badge, Link, Prose } from "./marks.tsx";

const SHOWN_WARNINGS = 3;

export const Empty = ({ children }: { readonly children: ComponentChildren }) => <p class="empty">{children}</p>;

const Sentences = ({ of }: { readonly of: readonly string[] }) => (
  <ul>
    {of.map((sentence) => (
      <li key={sentence}>
        <Prose text={sentence} />
      </li>
    ))}
  </ul>
);

const messagesOf = (notices: readonly Notice[]): string[] => distinct(notices).map(({ message }) => message);

function Warnings({ of: warnings }: { readonly of: readonly string[] }) {
  const rest = warnings.slice(SHOWN_WARNINGS);
  if (warnings.length === 0) return null;
  return (
    <div class="notice warn" role="note" aria-label="Warnings">
      <Sentences of={warnings.slice(0, SHOWN_WARNINGS)} />
      {rest.length > 0 && (
        <details>
          <summary>{plural(rest.length, "more warning")}</summary>
          <Sentences of={rest} />
        </details>
      )}
    </div>
  );
}

/** Warnings in a box, and notes folded away below it. */
export function Notices({ of }: { readonly of: readonly Notice[] }) {
  const notes = messagesOf(of.filter((notice) => !isWarning(notice)));
  return (
    <>
      <Warnings of={messagesOf(of.filter(isWarning))} />
      {notes.length > 0 && (
        <details class="notes">
          <summary>{plural(notes.length, "note")}</summary>
          <Sentences of={notes} />
        </details>
      )}
    </>
  );
}

/** Warnings folded into a mark that fits a table's row. */
export function WarningsMark({ of = [] }: { readonly of?: readonly Notice[] }) {
  const id = useId();
  const warnings = messagesOf(of.filter(isWarning));
  if (warnings.length === 0) return null;
  return (
    <>
      <button type="button" class="badge warn" popovertarget={id}>
        {plural(warnings.length, "warning")}
      </button>
      <div id={id} popover="auto" class="notice warn">
        <Sentences of={warnings} />
      </div>
    </>
  );
}

/** A row's status, and all that it must say before its figures are trusted. */
export const Flags = ({
  of,
}: {
  readonly of: Partial<State> & { status?: string; extended?: boolean; notices?: readonly Notice[] };
}) => (
  <span class="flags">
    <Badge of={of.status} />
    {of.extended && <Badge of="extended" />}
    {of.state !== "ready" && <Badge of={of.state} />}
    {of.stale && <Badge of="stale" />}
    <WarningsMark of={of.notices} />
  </span>
);

function NextStep({ path }: { readonly path: string }) {
  const ref = refOf(path);
  if (isDataset(ref)) return <Link to={["uploads", ref.kind, ref.id]} text="Upload it here." />;
  if (!isComputed(ref)) return <Link to={["new", ref.kind, ref.id]} text={`Store the ${nameOf(ref)}.`} />;
  return <Link to={[ref.kind, ref.id]} text={`See the ${nameOf(ref)}.`} />;
}

/** Why a document has no figure. A stale one says so in its notices. */
export function StateNotice({ of: { state, reason, waitingFor } }: { readonly of: Partial<State> }) {
  if (state === "ready") return null;
  return (
    <p class={`notice ${state === "failed" ? "bad" : "warn"}`} role="status">
      {reason}
      {waitingFor?.map((path) => (
        <span key={path}>
          {" "}
          <NextStep path={path} />
        </span>
      ))}
    </p>
  );
}

export function Failure({ error }: { readonly error: ApiError | undefined }) {
  if (!error) return null;
  if (error.problem.state) return <StateNotice of={{ ...error.problem, reason: error.message }} />;
  return (
    <p class="notice bad" role="alert">
      {error.message}
    </p>
  );
}

interface LoadedProps<T> {
  readonly from: Resource<T>;
  readonly children: (value: T) => ComponentChildren;
}

/** Shows a resource, greyed for as long as it cannot be confirmed. */
export function Loaded<T>({ from: { value, error, behind }, children }: LoadedProps<T>) {
  if (value !== undefined) {
    return (
      <div class={`stack ${error || behind ? "unconfirmed" : ""}`} aria-busy={behind}>
        {children(value)}
      </div>
    );
  }
  if (!error) {
    return (
      <p class="empty" role="status">
        Loading…
      </p>
    );
  }
  return (
    <div class="stack">
      <Failure error={error} />
      {error.passing && <Empty>The page keeps trying. If this lasts, check that catdesk is running.</Empty>}
      {error.status === 404 && <Empty>Check the address, or choose from the lists in the bar above.</Empty>}
    </div>
  );
}
