import type { ProjectRule } from "../../../src/engine/rule.js";
import { EventChanges } from "./events.js";
import { HostFile } from "./host-file.js";
import { ImportChanges } from "./loaders.js";
import { reportDerivedCopies } from "./derived-copies.js";
import { reportPrivatePaths } from "./private-paths.js";

const hostCode: ProjectRule = {
  name: "host-code",
  family: "standards",
  severity: "warning",
  fixes: "none",
  summary: "Code in another language that must follow the migration of the Cadence.",
  explanation: `The code that sends transactions and listens to events is not changed, but these places in it are pointed out:

- the identifier of an event or a type that its contract no longer has, or of an event that only a destructor emits;
- an argument that is a private path;
- code that names an old copy of a standard, to deploy it or to replace its path in imports;
- a listener for an event that a fix took away, or whose field it renamed;
- a loader that replaces imports, and will miss one that a fix added;
- what is derived from Cadence that changed: go-bindata's output, and an interaction template's \`id\`.

All but the first three need the code as it was, so only the run that fixes it can tell. They are listed for review, and
kept in the report. A \`cadence-migrate-disable-line\` or \`-next-line\` comment in the host's language silences a place.`,
  bad: `// file: send.js
fcl.arg({ domain: "private", identifier: "petProvider" }, t.Path);`,
  good: `// file: send.js
fcl.arg({ domain: "storage", identifier: "pets" }, t.Path);`,
  checkProject(context): void {
    const { project } = context;
    if (project.hostCode.length === 0) return;
    const [events, imports] = [new EventChanges(project), new ImportChanges(project)];
    for (const document of project.hostCode) {
      const host = new HostFile(document, context.report);
      reportDerivedCopies(host, project);
      if (host.isGenerated) continue;
      events.reportIn(host);
      imports.reportIn(host);
      reportPrivatePaths(host);
    }
  },
};

export default hostCode;
