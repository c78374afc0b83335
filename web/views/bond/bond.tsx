import { isBreakEven, rangeOf } from "../../../shared/text/prices.ts";
import { v1 } from "../../api/client.ts";
import { useResource } from "../../api/resource.ts";
import type { Bond, BondWhatIf, Price } from "../../api/types.ts";
import { money, percent, price, signed, withUnit } from "../../format.ts";
import { View } from "../../ui/layout.tsx";
import { Badge } from "../../ui/marks.tsx";
import { Loaded, Notices } from "../../ui/notices.tsx";
import { rangeText } from "../../ui/price.tsx";
import { EditButton } from "../edit/kinds.tsx";
import { Provenance } from "../provenance.tsx";
import { type Measure, WhatIf } from "../what-if.tsx";
import { BondAnalysis } from "./analysis.tsx";
import { Headline } from "./headline.tsx";
import { PriceHistory } from "./history.tsx";
import { Marks } from "./marks.tsx";
import { Terms } from "./terms.tsx";

const MEASURES: Measure<BondWhatIf["after"]>[] = [
  ["Status", ({ status }) => <Badge of={status} />],
  ["Price, per 100", (figures) => `${price(figures.price)}${isBreakEven(figures) ? ", break-even" : ""}`],
  ["90% range, per 100", (figures) => rangeText(rangeOf(figures), price)],
  ["Value", ({ value, currency }) => money(value, currency)],
  ["Expected loss to maturity", ({ expectedLoss }) => percent(expectedLoss)],
  ["Chance of attachment", ({ attachmentProbability }) => percent(attachmentProbability)],
  ["Chance of exhaustion", ({ exhaustionProbability }) => percent(exhaustionProbability)],
  [
    "Chance of extension",
    ({ extensionProbability }) => (extensionProbability > 0 ? percent(extensionProbability) : undefined),
  ],
  ["Principal lost so far", ({ principalLost }) => percent(principalLost)],
];

const Priced = ({ bond, latest }: { readonly bond: Bond; readonly latest: Price }) => (
  <>
    <Notices of={latest.notices} />
    <Headline of={latest} />
    <Provenance of={latest} />
    <BondAnalysis bond={bond} latest={latest} />
    {latest.mark && <Marks mark={latest.mark} />}
    <PriceHistory id={bond.id} revision={latest.revision} />
    {(bond.trigger.type !== "circular" || bond.trigger.index) && (
      <WhatIf
        path={v1("bonds", bond.id, "what-if")}
        first={bond.trigger.type === "parametric" ? "earthquake" : "report"}
        measures={MEASURES}
        formatChange={withUnit(signed(3), "per 100")}
        revision={latest.revision}
      />
    )}
  </>
);

export function BondView({ id }: { readonly id: string }) {
  const latest = useResource<Price>(v1("bonds", id, "price"));
  const document = useResource<Bond>(v1("bonds", id));
  const about = (
    <>
      {document.value?.name} <Badge of={latest.value?.status} /> {latest.value?.extended && <Badge of="extended" />}{" "}
      {latest.value?.stale && <Badge of="stale" />}
    </>
  );
  return (
    <View title={id} about={about} actions={<EditButton kind="bonds" id={id} />}>
      <Loaded from={document}>
        {(bond) => (
          <>
            <Loaded from={latest}>{(figures) => <Priced bond={bond} latest={figures} />}</Loaded>
            <Terms bond={bond} latest={latest.value} />
          </>
        )}
      </Loaded>
    </View>
  );
}
