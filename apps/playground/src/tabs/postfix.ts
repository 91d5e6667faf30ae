import { visible } from "../models/visible.ts";
import { element, field, fill, sentence } from "../page/dom.ts";
import { showGraph } from "../page/graph.ts";
import { opening, refresh, type Tab } from "../page/tab.ts";
import type { ResultOf } from "../worker.ts";

function show({ tokens, outcome, svg }: ResultOf<"postfix">): void {
  fill(
    "#postfix-tokens",
    tokens.flatMap(({ type, text }) => [element("span", `token is-${type}`, visible(text)), " "]),
  );
  fill(
    "#postfix-value",
    "value" in outcome ? outcome.value : element("span", "problem", sentence(outcome.fault)),
  );
  showGraph("#postfix .graph", svg);
}

export const postfix: Tab = {
  update() {
    refresh("postfix", { expression: field("expression").value, variables: field("variables").value }, show);
  },
  examples: {
    Quadratic: opening("expression", "variables"),
    "Signs and powers": { expression: "-2 ^ 2 + 2 ^ 3 ^ 2", variables: "" },
    Condition: {
      expression: "age >= 18 and not banned or staff",
      variables: "age := 20; banned := false; staff := false",
    },
  },
};
