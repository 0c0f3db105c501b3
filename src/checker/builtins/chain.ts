import { declarationsOf } from "../../types/declared.ts";
import { BLOCK, HASH_ALGORITHM, ROUNDING_RULE, type Type } from "../../types/types.ts";
import { testChainFeature } from "./testing.ts";

// Names that Cadence declares and whose type cadnum leaves unknown, each with the feature to report.

export const FAILS_INTERNALLY = "Cadence's checker accepts this, and its interpreter then fails.";

function features(groups: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(groups).flatMap(([feature, names]) => names.split(" ").map((name) => [name, feature] as const)),
  );
}

export const CHAIN_VALUES = features({
  accounts: "Account getAccount getAuthAccount",
  capabilities: "CapabilityType",
  cryptography: "PublicKey SignatureAlgorithm BLS",
  RLP: "RLP",
  blocks: "getBlock",
  randomness: "revertibleRandom",
});

/** What Flow adds to Cadence for its own contracts and transactions. A program may declare these names for itself. */
export const FLOW_VALUES = features({
  "the EVM": "InternalEVM",
  randomness: "randomSourceHistory",
  transactions: "getTransactionIndex",
});

export const CHAIN_TYPES = features({
  accounts:
    "Account AccountKey DeployedContract DeploymentResult Storage SaveValue LoadValue CopyValue BorrowValue Contracts " +
    "AddContract UpdateContract RemoveContract Keys AddKey RevokeKey Inbox PublishInboxCapability " +
    "UnpublishInboxCapability ClaimInboxCapability Capabilities StorageCapabilities AccountCapabilities " +
    "PublishCapability UnpublishCapability GetStorageCapabilityController IssueStorageCapabilityController " +
    "GetAccountCapabilityController IssueAccountCapabilityController",
  capabilities: "Capability StorageCapabilityController AccountCapabilityController",
  cryptography: "PublicKey SignatureAlgorithm BLS",
  RLP: "RLP",
  StructStringer: "StructStringer",
  attachments: "AnyStructAttachment AnyResourceAttachment",
  "entitlement mappings": "Identity AccountMapping CapabilitiesMapping",
});

const OF_ALL = { getType: undefined, isInstance: undefined };
const OF_ATTACHABLE = { ...OF_ALL, forEachAttachment: "attachments" };

/** The members that Cadence gives every declared type of a category. Those with a feature are unknown. */
const PREDECLARED: Record<string, Record<string, string | undefined>> = {
  struct: OF_ATTACHABLE,
  resource: { ...OF_ATTACHABLE, uuid: "a resource's `uuid`", owner: "a resource's `owner`" },
  contract: { ...OF_ALL, account: "accounts" },
};

export function isPredeclared(category: string, name: string): boolean {
  return Object.hasOwn(PREDECLARED[category] ?? OF_ALL, name);
}

export function unsupportedMember(type: Type, name: string): string | undefined {
  const [declared] = declarationsOf(type);
  if (declared) {
    const { category } = declared;
    return isPredeclared(category, name) ? PREDECLARED[category]?.[name] : testChainFeature(declared, name);
  }
  if (type === BLOCK && (name === "id" || name === "view")) return "blocks";
  if (type === HASH_ALGORITHM && name === "hashWithTag") return "cryptography";
  const searches = type.kind === "array" && (name === "contains" || name === "firstIndex");
  return searches && isUnequalToItself(type.element) ? "searching for a case of a built-in enum" : undefined;
}

export function isUnequalToItself(type: Type): boolean {
  return type === ROUNDING_RULE || type === HASH_ALGORITHM;
}
