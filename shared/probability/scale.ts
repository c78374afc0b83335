import type { Law, Occurrence, Severity } from "./loss-model.ts";

function scaleUncapped(law: Law, factor: number): Law {
  switch (law.type) {
    case "constant":
      return { ...law, value: law.value * factor };
    case "exponential":
    case "brownian-passage-time":
      return { ...law, mean: law.mean * factor };
    case "gamma":
    case "weibull":
      return { ...law, scale: law.scale * factor };
    case "lognormal":
      return { ...law, meanlog: law.meanlog + Math.log(factor) };
    case "pareto":
      return { ...law, min: law.min * factor };
    case "gpd":
      return { ...law, scale: law.scale * factor, threshold: law.threshold * factor };
    case "gev":
      return { ...law, scale: law.scale * factor, location: law.location * factor };
    case "discrete":
      return { ...law, values: law.values.map((value) => value * factor) };
    case "mixture":
      return { ...law, components: law.components.map((component) => scaleLaw(component, factor)) };
  }
}

const scaleLaw = (law: Law, factor: number): Law => ({
  ...scaleUncapped(law, factor),
  cap: law.cap && law.cap * factor,
});

/** With losses so many times as large. */
export const scaleSeverity = (severity: Severity, factor: number): Severity => ({
  ...scaleLaw(severity, factor),
  byGap: severity.byGap?.map((step) => ({ ...step, severity: scaleLaw(step.severity, factor) })),
});

/** With events so many times as frequent. */
export function scaleOccurrence(occurrence: Occurrence, factor: number): Occurrence {
  switch (occurrence.type) {
    case "poisson":
      return { ...occurrence, rate: occurrence.rate * factor };
    case "panjer":
      return { ...occurrence, kappa: occurrence.kappa * factor };
    case "markov-modulated":
      return { ...occurrence, rates: occurrence.rates.map((rate) => rate * factor) };
    case "renewal": {
      // The clock runs faster from now on, so the present gap is as far along as it was.
      const { interval, age } = occurrence;
      return {
        ...occurrence,
        interval: scaleLaw(interval, 1 / factor),
        age: age === "equilibrium" ? age : age / factor,
      };
    }
  }
}
