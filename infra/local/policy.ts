/** A statement of an IAM identity policy. */
export interface Statement {
  readonly Effect: "Allow" | "Deny";
  readonly Action: string | readonly string[];
  readonly Resource: string | readonly string[];
  readonly Condition?: Readonly<Record<string, Readonly<Record<string, string | readonly string[]>>>>;
}

function matches(patterns: string | readonly string[], value: string): boolean {
  return [patterns].flat().some((pattern) => {
    if (!/[*?]/.test(pattern)) return pattern === value;
    const escaped = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&");
    return new RegExp(`^${escaped.replaceAll("*", ".*").replaceAll("?", ".")}$`, "s").test(value);
  });
}

/** It knows the one condition that the stack uses, and refuses to guess at another. */
function holds({ Condition = {} }: Statement, partitions: readonly string[]): boolean {
  return Object.entries(Condition).every(([operator, tests]) =>
    Object.entries(tests).every(([key, values]) => {
      if (operator !== "ForAnyValue:StringEquals" || key !== "dynamodb:LeadingKeys")
        throw new Error(`The local platform cannot evaluate ${operator} on ${key}.`);
      return partitions.some((partition) => [values].flat().includes(partition));
    }),
  );
}

/** IAM's rule: some statement allows the action on the resource, and none denies it. */
export function allows(
  statements: readonly Statement[],
  action: string,
  resource: string,
  partitions: readonly string[] = [],
): boolean {
  const applying = statements.filter(
    (each) => matches(each.Action, action) && matches(each.Resource, resource) && holds(each, partitions),
  );
  return applying.length > 0 && applying.every((each) => each.Effect === "Allow");
}
