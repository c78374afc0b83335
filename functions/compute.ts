import { z } from "zod";
import { premiums } from "../shared/pricing/premiums/principles/premiums.ts";
import { aggregateLoss } from "../shared/probability/aggregate.ts";
import { importRequestSchema } from "../shared/schemas/api/imports.ts";
import { indexQuestions } from "../shared/schemas/api/index-questions.ts";
import { portfolioWhatIfRequest, whatIfSchema } from "../shared/schemas/api/what-if.ts";
import { parse } from "../shared/schemas/parse.ts";
import { recomputePrice, showAnalysis } from "../shared/workflows/api/bond-analysis.ts";
import { showImportPlan } from "../shared/workflows/api/imports.ts";
import { askIndex, premiumsByClass, showExceedance } from "../shared/workflows/api/index-questions.ts";
import { calculators } from "../shared/workflows/calculators/index.ts";
import { relativeValue } from "../shared/workflows/on-request/relative-value.ts";
import { bondWhatIf, portfolioWhatIf } from "../shared/workflows/on-request/what-if.ts";
import { inTime, withinTime } from "../shared/workflows/support/deadline.ts";
import { found } from "../shared/workflows/support/problem.ts";
import { router } from "./support/router.ts";

const revisionPath = z.object({ revision: z.coerce.number().int().positive() });

export const handler = router(
  {
    async calculate({ path: { name = "" }, body }) {
      const load = found(
        calculators.get(name),
        `calculator "${name}"; choose one of ${[...calculators.keys()].join(", ")}`,
      );
      const { calculate } = await load();
      return inTime(() => calculate(body(z.unknown())));
    },
    getAnalysis: ({ id }) => showAnalysis(id),
    recomputePrice: ({ id, path }) => recomputePrice(id, parse(revisionPath, path).revision),
    bondWhatIf: ({ id, body }) => bondWhatIf(id, body(whatIfSchema)),
    portfolioWhatIf: ({ id, body }) => portfolioWhatIf(id, body(portfolioWhatIfRequest)),
    getExceedance: ({ id }) => showExceedance(id),
    getRelativeValue: relativeValue,
    planImport: ({ id, body }) => showImportPlan(id, body(importRequestSchema)),
    indexAggregate: ({ id, body }) => askIndex(id, body(indexQuestions.aggregate.body), aggregateLoss),
    indexPremium: ({ id, body }) => askIndex(id, body(indexQuestions.premium.body), premiums),
    indexRenewalPremium: ({ id, body }) => askIndex(id, body(indexQuestions.renewalPremium.body), premiumsByClass),
  },
  withinTime,
);
