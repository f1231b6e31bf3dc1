import type { Rule } from "../../src/engine/rule.js";
import coreContracts from "./core-contracts/index.js";
import flowJson from "./flow-json/index.js";
import ftStandard from "./ft-standard.js";
import hostCode from "./host-code/index.js";
import jsonCadence from "./json-cadence.js";
import metadataViews from "./metadata-views/index.js";
import nftStandard from "./nft-standard.js";
import standardCopy from "./standard-copy.js";
import testFramework from "./test-framework/index.js";
import tokenInterfaceTypes from "./token-interface-types.js";

export const standards: readonly Rule[] = [
  tokenInterfaceTypes,
  nftStandard,
  ftStandard,
  metadataViews,
  coreContracts,
  testFramework,
  standardCopy,
  flowJson,
  hostCode,
  jsonCadence,
];
