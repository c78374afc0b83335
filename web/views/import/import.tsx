import { useRef, useState } from "preact/hooks";
import type { ImportPlan, ImportRequest } from "../../../shared/schemas/api/imports.ts";
import { isDue, portfolioIdOf } from "../../../shared/text/imports.ts";
import { go } from "../../address.ts";
import { useAction } from "../../api/action.ts";
import { ApiError, request, v1 } from "../../api/client.ts";
import { ONCE, useList } from "../../api/resource.ts";
import type { Listed } from "../../api/types.ts";
import { plural } from "../../format.ts";
import { Text } from "../../forms/fields.tsx";
import { Form, refusal } from "../../forms/form.tsx";
import type { Values } from "../../forms/values.ts";
import { Panel, View } from "../../ui/layout.tsx";
import { Failure } from "../../ui/notices.tsx";
import { choicesOf, type Fields } from "../uploads/column-choices.ts";
import { ColumnChooser } from "../uploads/columns.tsx";
import { MarketRates, SheetOptions } from "./fields.tsx";
import { Faults, PlanShown } from "./plan.tsx";

/** A plan, and the request that it answers. */
interface Read {
  readonly plan: ImportPlan;
  readonly sent: ImportRequest;
}

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new ApiError(400, { detail: `${file.name} has changed on disk. Choose it again.` }));
    reader.readAsDataURL(file);
  });

function Outcome({ plan, sent }: Read) {
  const { busy, error, run } = useAction();
  const due = plan.documents.filter(isDue);
  if (plan.errors.length > 0) return <Faults plan={plan} />;
  async function store() {
    await request("POST", v1("portfolios", plan.portfolio, "import"), { ...sent, digest: plan.digest });
    go("portfolios", plan.portfolio);
  }
  return (
    <div class="stack">
      <PlanShown plan={plan} />
      <Failure error={error} />
      {due.length === 0 ? (
        <p role="status">The desk holds all of this already.</p>
      ) : (
        <div>
          <button type="button" class="primary" aria-disabled={busy} onClick={() => run(store)}>
            {busy ? "Storing…" : `Store ${plural(due.length, "document")}`}
          </button>
        </div>
      )}
    </div>
  );
}

/** A plan is on show only while the form is as it was when the plan was made, so that what is stored is what was seen. */
export function ImportHoldings({ portfolio: given }: { readonly portfolio?: string }) {
  const portfolios = useList<Listed<"portfolios">>("/v1/portfolios", { every: ONCE }).value ?? [];
  const [file, setFile] = useState<File>();
  const [read, setRead] = useState<Read & { readonly edit: number }>();
  const [sound, setSound] = useState<ImportPlan>();
  const [fields, setFields] = useState<Fields>([]);
  const edits = useRef(0);
  const [edit, setEdit] = useState(0);
  const preview = read?.plan.preview;
  const asked = read?.plan.errors.flatMap(({ option }) => option ?? []) ?? [];

  function choose(chosen: File | undefined) {
    setFile(chosen);
    setRead(undefined);
    setSound(undefined);
    setEdit(++edits.current);
  }

  async function plan({ id, options, ...rest }: Values) {
    if (!file) throw refusal({ field: "", message: "Choose a file first." });
    const at = edits.current;
    const columns = preview && choicesOf(preview, fields);
    const sent = { ...rest, file: await base64Of(file), options: { ...(options as object), columns } };
    const path = v1("portfolios", String(id ?? portfolioIdOf(file.name)), "import-plan");
    const answer = await request<ImportPlan>("POST", path, sent);
    setRead({ plan: answer, sent, edit: at });
    setFields(answer.preview?.columns.map(({ field }) => field) ?? []);
    if (answer.errors.length === 0) setSound(answer);
  }

  return (
    <View title="Import holdings" about="A sheet becomes bonds and a portfolio. Nothing is stored until you agree.">
      <Panel title="Sheet">
        <Form submit="Read the sheet" onSubmit={plan} onInput={() => setEdit(++edits.current)}>
          <label
            class="drop-zone"
            onDragOver={(event) => event.preventDefault()}
            onDrop={(event) => {
              event.preventDefault();
              choose(event.dataTransfer?.files[0]);
            }}
          >
            <input
              type="file"
              aria-label="Sheet of holdings"
              onChange={({ currentTarget }) => {
                choose(currentTarget.files?.[0]);
                // So that the same file, once mended, can be chosen again.
                currentTarget.value = "";
              }}
            />
            <strong>{file?.name ?? "Drop a CSV or xlsx file here, or choose one"}</strong>
            <small>
              A row for each bond: its name or CUSIP, the face held, maturity, spread, expected loss and perils.
            </small>
          </label>
          <div class="fields">
            <Text
              name="id"
              label="Portfolio"
              initial={given}
              suggestions={portfolios.map(({ id }) => id)}
              hint={file ? `${portfolioIdOf(file.name)}, if empty` : "the file's name, if empty"}
            />
            <Text name="currency" label="Its currency" hint="that of most bonds, if empty" />
          </div>
          {sound && <MarketRates plan={sound} />}
          <details open={asked.some((option) => option !== "columns")}>
            <summary>Reading options, for what a sheet cannot say itself</summary>
            <SheetOptions />
          </details>
          {preview && (
            <details open={asked.includes("columns")}>
              <summary>Which column is which</summary>
              <ColumnChooser preview={preview} fields={fields} onChange={setFields} />
            </details>
          )}
        </Form>
      </Panel>
      {read && (read.edit === edit || read.plan.errors.length > 0) && (
        <Panel title={read.plan.errors.length > 0 ? "Faults" : "What would be stored"} about={read.plan.portfolio}>
          <Outcome key={read.plan.digest} plan={read.plan} sent={read.sent} />
        </Panel>
      )}
    </View>
  );
}
