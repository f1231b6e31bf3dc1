import type { ProjectRule } from "../../../src/engine/rule.js";
import { reportMovedAliases } from "./moved-aliases.js";
import { reportOldCopies, reportOverlaidDeployments } from "./old-copies.js";
import { reportMissingFiles, reportUndefinedNames } from "./references.js";
import { reportLooseJson } from "./strict-json.js";

const flowJson: ProjectRule = {
  name: "flow-json",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "A flow.json that the Flow CLI cannot load, or that leads to a standard from before 1.0.",
  explanation: `The fix moves each old copy of a standard from \`contracts\` to \`dependencies\`, and takes it out of \`deployments\` on
the networks that have the standard. It follows the emulator addresses that moved, and defines the networks that the Flow
CLI needs. The rest of the file stays byte for byte, and the copy is not deleted. Then run \`flow dependencies install\`.

The move is unsafe where the project has the copy at an address of its own on testnet or mainnet: the standard's types
are other types than the copy's. It waits for any file that still imports the copy by its path.

A \`source\` that leads to no file, a deployment that names an unknown contract or account, and what strict JSON in
UTF-8 does not allow are warnings. Overlays such as \`flow.testnet.json\` are checked together with the flow.json beside them.`,
  bad: `// file: flow.json
{
  "dependencies": { "Burner": "mainnet://f233dcee88fe0abe.Burner" },
  "networks": { "emulator": "127.0.0.1:3569" }
}`,
  good: `// file: flow.json
{
  "dependencies": { "Burner": "mainnet://f233dcee88fe0abe.Burner" },
  "networks": {
    "emulator": "127.0.0.1:3569",
    "mainnet": "access.mainnet.nodes.onflow.org:9000",
    "testnet": "access.devnet.nodes.onflow.org:9000"
  }
}`,
  checkProject(context): void {
    for (const file of context.project.flowFiles) {
      reportLooseJson(context, file);
      reportOldCopies(context, file);
      reportOverlaidDeployments(context, file);
      reportMovedAliases(context, file);
      reportUndefinedNames(context, file);
      reportMissingFiles(context, file);
    }
  },
};

export default flowJson;
