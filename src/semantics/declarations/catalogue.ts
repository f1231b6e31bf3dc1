import type { Network } from "../../project/source.js";
import { flowClusterQC } from "./core/flow-cluster-qc.js";
import { flowDKG } from "./core/flow-dkg.js";
import { flowEpoch } from "./core/flow-epoch.js";
import { flowFees } from "./core/flow-fees.js";
import { flowIDTableStaking } from "./core/flow-id-table-staking.js";
import { flowServiceAccount } from "./core/flow-service-account.js";
import { flowStakingCollection } from "./core/flow-staking-collection.js";
import { flowStorageFees } from "./core/flow-storage-fees.js";
import { lockedTokens } from "./core/locked-tokens.js";
import { nodeVersionBeacon } from "./core/node-version-beacon.js";
import { randomBeaconHistory } from "./core/random-beacon-history.js";
import { stakingProxy } from "./core/staking-proxy.js";
import { test } from "./core/test.js";
import { burner } from "./standards/burner.js";
import { crypto } from "./standards/crypto.js";
import { flowToken } from "./standards/flow-token.js";
import { fungibleTokenMetadataViews } from "./standards/fungible-token-metadata-views.js";
import { fungibleTokenSwitchboard } from "./standards/fungible-token-switchboard.js";
import { fungibleToken } from "./standards/fungible-token.js";
import { metadataViews } from "./standards/metadata-views.js";
import { nftStorefrontV2 } from "./standards/nft-storefront-v2.js";
import { nftStorefront } from "./standards/nft-storefront.js";
import { nonFungibleToken } from "./standards/non-fungible-token.js";
import { viewResolver } from "./standards/view-resolver.js";

/** A contract that Flow deploys, which a project may import without holding its source. */
export interface KnownContract {
  readonly name: string;
  /** Cadence 1.x, signatures only. In an interface, the body `{ default() }` marks a default implementation. */
  readonly declaration: string;
  /** A standard's copy always gives way to the declaration; a core contract's serves only where the project has no source. */
  readonly isStandard: boolean;
  /** Member or nested type names that every version, old or new, has: a contract of this name and shape is a copy. */
  readonly shape: readonly string[];
  /** 16 digits, no 0x. */
  readonly addresses: Readonly<Partial<Record<Network, string>>>;
  /** Emulator and test addresses that it had before 1.0 and has no longer. */
  readonly formerAddresses: readonly string[];
}

const localServiceAccount = { emulator: "f8d6e0586b0a20c7", testing: "0000000000000001" };
const serviceAccount = { mainnet: "e467b9dd11fa00df", testnet: "8c5303eaa26202d6", ...localServiceAccount };
const nonFungibleTokenAccount = { mainnet: "1d7e57aa55817448", testnet: "631e88ae7f1d7c20", ...localServiceAccount };
const stakingAccount = { mainnet: "8624b52f9ddcd04a", testnet: "9eca2b38b18b5dfe", ...localServiceAccount };
const lockedTokensAccount = { mainnet: "8d0e87b65159ae63", testnet: "95e019a17d0e23d7", ...localServiceAccount };
const fungibleTokenAccount = {
  mainnet: "f233dcee88fe0abe",
  testnet: "9a0766d93b6608b7",
  emulator: "ee82856bf20e2aa6",
  testing: "0000000000000002",
};
const flowTokenAccount = {
  mainnet: "1654653399040a61",
  testnet: "7e60df042a9c0868",
  emulator: "0ae53cb6e3f42a79",
  testing: "0000000000000003",
};
const feesAccount = {
  mainnet: "f919ee77447b7497",
  testnet: "912d5440f7e3769e",
  emulator: "e5a8b7f23e8b548f",
  testing: "0000000000000004",
};

// Each comes after those that it imports.
const contracts: readonly KnownContract[] = [
  {
    name: "Crypto",
    declaration: crypto,
    isStandard: true,
    shape: ["KeyList", "KeyListEntry", "KeyListSignature"],
    addresses: serviceAccount,
    formerAddresses: [],
  },
  {
    name: "Burner",
    declaration: burner,
    isStandard: true,
    shape: ["Burnable"],
    addresses: { ...fungibleTokenAccount, ...localServiceAccount },
    formerAddresses: [],
  },
  {
    name: "ViewResolver",
    declaration: viewResolver,
    isStandard: true,
    // The old version and the new one have no member in common.
    shape: [],
    addresses: nonFungibleTokenAccount,
    formerAddresses: [],
  },
  {
    name: "FungibleToken",
    declaration: fungibleToken,
    isStandard: true,
    shape: ["Provider", "Receiver", "Balance", "Vault"],
    addresses: fungibleTokenAccount,
    formerAddresses: [],
  },
  {
    name: "NonFungibleToken",
    declaration: nonFungibleToken,
    isStandard: true,
    shape: ["NFT", "Provider", "Receiver", "CollectionPublic", "Collection"],
    addresses: nonFungibleTokenAccount,
    formerAddresses: [],
  },
  {
    name: "MetadataViews",
    declaration: metadataViews,
    isStandard: true,
    shape: ["Display"],
    addresses: nonFungibleTokenAccount,
    formerAddresses: [],
  },
  {
    name: "FungibleTokenMetadataViews",
    declaration: fungibleTokenMetadataViews,
    isStandard: true,
    shape: ["FTView", "FTDisplay", "FTVaultData"],
    addresses: fungibleTokenAccount,
    formerAddresses: [localServiceAccount.emulator, localServiceAccount.testing],
  },
  {
    name: "FungibleTokenSwitchboard",
    declaration: fungibleTokenSwitchboard,
    isStandard: true,
    shape: ["Switchboard", "SwitchboardPublic"],
    addresses: fungibleTokenAccount,
    formerAddresses: [localServiceAccount.emulator, localServiceAccount.testing],
  },
  {
    name: "FlowToken",
    declaration: flowToken,
    isStandard: true,
    shape: ["Vault", "totalSupply", "createEmptyVault"],
    addresses: flowTokenAccount,
    formerAddresses: [],
  },
  {
    name: "NFTStorefront",
    declaration: nftStorefront,
    isStandard: true,
    shape: ["SaleCut", "Storefront", "StorefrontManager", "StorefrontPublic"],
    addresses: { mainnet: "4eb8a10cb9f87357", testnet: "94b06cfca1d8a476" },
    formerAddresses: [],
  },
  {
    name: "NFTStorefrontV2",
    declaration: nftStorefrontV2,
    isStandard: true,
    shape: ["SaleCut", "Listing", "Storefront", "StorefrontManager", "StorefrontPublic"],
    addresses: { mainnet: "4eb8a10cb9f87357", testnet: "2d55b98eb200daef" },
    formerAddresses: [],
  },
  {
    name: "FlowStorageFees",
    declaration: flowStorageFees,
    isStandard: false,
    shape: ["minimumStorageReservation", "calculateAccountCapacity"],
    addresses: serviceAccount,
    formerAddresses: [],
  },
  {
    name: "FlowFees",
    declaration: flowFees,
    isStandard: false,
    shape: ["Administrator", "deposit"],
    addresses: feesAccount,
    formerAddresses: [],
  },
  {
    name: "FlowServiceAccount",
    declaration: flowServiceAccount,
    isStandard: false,
    shape: ["initDefaultToken", "defaultTokenVault", "setupNewAccount"],
    addresses: serviceAccount,
    formerAddresses: [],
  },
  {
    name: "FlowIDTableStaking",
    declaration: flowIDTableStaking,
    isStandard: false,
    shape: ["NodeRecord", "NodeInfo", "NodeStaker", "NodeDelegator"],
    addresses: stakingAccount,
    formerAddresses: [],
  },
  {
    name: "FlowClusterQC",
    declaration: flowClusterQC,
    isStandard: false,
    shape: ["Cluster", "Vote", "Voter"],
    addresses: stakingAccount,
    formerAddresses: [],
  },
  {
    name: "FlowDKG",
    declaration: flowDKG,
    isStandard: false,
    shape: ["Message", "Participant"],
    addresses: stakingAccount,
    formerAddresses: [],
  },
  {
    name: "FlowEpoch",
    declaration: flowEpoch,
    isStandard: false,
    shape: ["EpochPhase", "EpochMetadata", "Heartbeat"],
    addresses: stakingAccount,
    formerAddresses: [],
  },
  {
    name: "StakingProxy",
    declaration: stakingProxy,
    isStandard: false,
    shape: ["NodeInfo", "NodeStakerProxy", "NodeDelegatorProxy"],
    addresses: { mainnet: "62430cf28c26d095", testnet: "7aad92e5a0715d21", ...localServiceAccount },
    formerAddresses: [],
  },
  {
    name: "LockedTokens",
    declaration: lockedTokens,
    isStandard: false,
    shape: ["LockedTokenManager", "TokenHolder", "TokenAdminCollection"],
    addresses: lockedTokensAccount,
    formerAddresses: [],
  },
  {
    name: "FlowStakingCollection",
    declaration: flowStakingCollection,
    isStandard: false,
    shape: ["StakingCollection", "StakingCollectionPublic"],
    addresses: lockedTokensAccount,
    formerAddresses: [],
  },
  {
    name: "NodeVersionBeacon",
    declaration: nodeVersionBeacon,
    isStandard: false,
    shape: ["Semver", "VersionBoundary"],
    addresses: serviceAccount,
    formerAddresses: [],
  },
  {
    name: "RandomBeaconHistory",
    declaration: randomBeaconHistory,
    isStandard: false,
    shape: ["RandomSource", "sourceOfRandomness"],
    addresses: serviceAccount,
    formerAddresses: [],
  },
  {
    name: "Test",
    declaration: test,
    isStandard: false,
    shape: ["Matcher", "ScriptResult", "TransactionResult", "BlockchainBackend"],
    addresses: {},
    formerAddresses: [],
  },
];

export const knownContracts: ReadonlyMap<string, KnownContract> = new Map(
  contracts.map((contract) => [contract.name, contract]),
);
