// Flow's own contracts. cadnum has none of their source: only where the chain of `flow test` keeps each.

export const SERVICE_ADDRESS = 1n;

export interface SystemContract {
  readonly address: bigint;
  /** Set where a chain gives it a state that cadnum does not model: what a run that reads that state needs. */
  readonly needs: string | undefined;
}

function group(names: string, address: bigint, needs?: string): [string, SystemContract][] {
  return names.split(" ").map((name) => [name, { address, needs }]);
}

export const SYSTEM_CONTRACTS: ReadonlyMap<string, SystemContract> = new Map([
  ...group("Burner Crypto ViewResolver NonFungibleToken MetadataViews CrossVMMetadataViews", SERVICE_ADDRESS),
  ...group("RandomBeaconHistory StakingProxy NFTStorefrontV2 EVM", SERVICE_ADDRESS),
  ...group("FungibleToken FungibleTokenMetadataViews FungibleTokenSwitchboard", 2n),
  ...group("USDCFlow", 2n, "the bridge to the EVM"),
  ...group("FlowToken", 3n),
  ...group("FlowFees", 4n, "fees"),
  ...group("FlowServiceAccount FlowStorageFees FlowExecutionParameters", SERVICE_ADDRESS, "fees"),
  ...group(
    "FlowIDTableStaking FlowStakingCollection LockedTokens FlowEpoch FlowClusterQC FlowDKG NodeVersionBeacon Migration",
    SERVICE_ADDRESS,
    "staking and epochs",
  ),
  ...group("FlowTransactionScheduler FlowTransactionSchedulerUtils", SERVICE_ADDRESS, "scheduled transactions"),
  ...group(
    "CrossVMNFT CrossVMToken FlowEVMBridge FlowEVMBridgeAccessor FlowEVMBridgeConfig FlowEVMBridgeHandlerInterfaces " +
      "FlowEVMBridgeHandlers FlowEVMBridgeNFTEscrow FlowEVMBridgeResolver FlowEVMBridgeTemplates " +
      "FlowEVMBridgeTokenEscrow FlowEVMBridgeUtils FlowEVMBridgeCustomAssociations IBridgePermissions ICrossVM " +
      "ICrossVMAsset IEVMBridgeNFTMinter IEVMBridgeTokenMinter IFlowEVMNFTBridge IFlowEVMTokenBridge",
    SERVICE_ADDRESS,
    "the bridge to the EVM",
  ),
]);

/** If the contract of this name at this address is one of Flow's own. */
export function systemContractAt(address: bigint | undefined, name: string): SystemContract | undefined {
  const found = SYSTEM_CONTRACTS.get(name);
  return found?.address === address ? found : undefined;
}
