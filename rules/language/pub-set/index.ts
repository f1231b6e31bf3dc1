import { replace } from "../../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { typeOfMember } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { isResource } from "../../../src/semantics/types.js";
import { isHardKeyword } from "../../../src/syntax/keywords.js";
import { finalAccessOf } from "../../support/edits/added-functions.js";
import { guardOn } from "../../support/access/evidence.js";
import { appendMember } from "../../support/edits/layout.js";
import { needOfSetter, reportWrite } from "./setter-calls.js";
import { setterNameOf } from "./setters.js";
import { Speller } from "../../support/edits/spelling.js";

const pubSet: CadenceRule = {
  name: "pub-set",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "`pub(set)`, which 1.0 removed.",
  explanation: `Only a type's own code can assign to its fields now. The field becomes \`access(all)\` and gets a setter, and every
assignment from outside the type, in any file, calls that. If a restricted type hid the field, \`exposed-member\` guards
the setter.`,
  bad: `access(all) struct Sign {
    pub(set) var text: String

    init() {
        self.text = ""
    }
}`,
  good: `access(all) struct Sign {
    access(all) var text: String

    access(all) fun setText(_ text: String) {
        self.text = text
    }

    init() {
        self.text = ""
    }
}`,
  dependsOnAge: true,
  check(context): void {
    const { module } = context;
    if (!module.isLegacy) return;
    for (const member of module.members) if (member.node.access?.level === "pub(set)") reportField(context, member);
    for (const write of module.facts.writes) reportWrite(context, write);
  },
};

function reportField({ module, analysis, report }: RuleContext, field: Member): void {
  const { node, owner } = field;
  if (node.kind !== "field" || !node.access || !owner) return;
  const speller = new Speller(module, analysis);
  const access = finalAccessOf(analysis, speller, field);
  const type = typeOfMember(field);
  const name = setterNameOf(analysis, field);
  const value = isHardKeyword(field.name) ? "value" : field.name;
  const signature = `${access.text} fun ${name}(_ ${value}: ${speller.annotation(type)})${isResource(type) ? `: ${speller.annotation(type)}` : ""}`;
  const body = isResource(type)
    ? [`\tlet replaced <- self.${field.name} <- ${value}`, "\treturn <-replaced"]
    : [`\tself.${field.name} = ${value}`];
  const edits = [
    appendMember(owner, owner.isInterface ? [signature] : [`${signature} {`, ...body, "}"]),
    ...speller.imports,
  ];
  const planned = analysis.guards.plannedFor(field);
  if (!planned || planned.isSetterOnly) edits.push(replace(module, node.access, "access(all)"));
  const relatives = analysis.hierarchy
    .familyOf(field)
    .filter((it) => it !== field && it.node.access?.level === "pub(set)");
  const needs = [...access.needs, ...guardOn(analysis, field), ...relatives.map(needOfSetter)];
  const fix = { title: "Add a setter", edits, needs, provides: field, age: "erases" as const };
  report({
    at: node.access,
    message: `\`pub(set)\` was removed in 1.0: write \`access(all)\`, and a function \`${name}\` that sets the field.`,
    fix,
  });
}

export default pubSet;
