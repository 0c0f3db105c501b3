import { isResource, ROUNDING_RULE, STRING, TYPE, type Type } from "../../types/types.ts";

// Names that Cadence declares and cadnum does not implement, each with the feature to report.

export const FAILS_INTERNALLY = "Cadence's checker accepts this, and its interpreter then fails.";

function features(groups: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(groups).flatMap(([feature, names]) => names.split(" ").map((name) => [name, feature] as const)),
  );
}

export const UNSUPPORTED_VALUES = features({
  addresses: "Address",
  StringBuilder: "StringBuilder",
  paths: "PublicPath PrivatePath StoragePath",
  accounts: "Account getAccount getAuthAccount",
  cryptography: "PublicKey HashAlgorithm SignatureAlgorithm BLS",
  RLP: "RLP",
  blocks: "getBlock getCurrentBlock",
  randomness: "revertibleRandom",
  "run-time type constructors":
    "OptionalType VariableSizedArrayType ConstantSizedArrayType DictionaryType CompositeType FunctionType " +
    "ReferenceType IntersectionType CapabilityType InclusiveRangeType",
});

export const UNSUPPORTED_TYPES = features({
  addresses: "Address",
  StringBuilder: "StringBuilder",
  characters: "Character",
  paths: "Path CapabilityPath PublicPath PrivatePath StoragePath",
  accounts: "Account AccountKey DeployedContract DeploymentResult",
  capabilities: "Capability StorageCapabilityController AccountCapabilityController",
  cryptography: "PublicKey HashAlgorithm SignatureAlgorithm",
  blocks: "Block",
  StructStringer: "StructStringer",
  attachments: "AnyStructAttachment AnyResourceAttachment",
  entitlements:
    "Identity Mutate Insert Remove Storage SaveValue LoadValue CopyValue BorrowValue Contracts AddContract " +
    "UpdateContract RemoveContract Keys AddKey RevokeKey Inbox PublishInboxCapability UnpublishInboxCapability " +
    "ClaimInboxCapability Capabilities StorageCapabilities AccountCapabilities PublishCapability UnpublishCapability " +
    "GetStorageCapabilityController IssueStorageCapabilityController GetAccountCapabilityController " +
    "IssueAccountCapabilityController AccountMapping CapabilitiesMapping",
});

export function unsupportedMember(type: Type, name: string): string | undefined {
  const declared = type.kind === "composite" || type.kind === "intersection";
  if (declared && name === "forEachAttachment") return "attachments";
  if (declared && isResource(type) && (name === "uuid" || name === "owner")) return `a resource's \`${name}\``;
  if (type === TYPE && ["address", "contractName", "isRecovered"].includes(name)) return `a Type's \`${name}\``;
  if (type.kind === "function" && type.constructs === STRING && name === "fromCharacters") return "characters";
  const searches = type.kind === "array" && (name === "contains" || name === "firstIndex");
  return searches && type.element === ROUNDING_RULE ? "searching for a RoundingRule" : undefined;
}
