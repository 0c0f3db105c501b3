// The types and functions through which a program reaches the chain. A function with no body is native, and so is each
// field of a struct with no `init`. An `access(self) init` leaves a struct without a constructor. `prelude.ts` finds the
// top-level names without parsing, so each starts a line of its own.

export const PRELUDE_SOURCE = `
entitlement Storage
entitlement SaveValue
entitlement LoadValue
entitlement CopyValue
entitlement BorrowValue
entitlement Contracts
entitlement AddContract
entitlement UpdateContract
entitlement RemoveContract
entitlement Keys
entitlement AddKey
entitlement RevokeKey
entitlement Inbox
entitlement PublishInboxCapability
entitlement UnpublishInboxCapability
entitlement ClaimInboxCapability
entitlement Capabilities
entitlement PublishCapability
entitlement UnpublishCapability
entitlement StorageCapabilities
entitlement GetStorageCapabilityController
entitlement IssueStorageCapabilityController
entitlement AccountCapabilities
entitlement GetAccountCapabilityController
entitlement IssueAccountCapabilityController

entitlement mapping AccountMapping {
  include Identity
  Storage -> SaveValue
  Storage -> LoadValue
  Storage -> CopyValue
  Storage -> BorrowValue
  Contracts -> AddContract
  Contracts -> UpdateContract
  Contracts -> RemoveContract
  Keys -> AddKey
  Keys -> RevokeKey
  Inbox -> PublishInboxCapability
  Inbox -> UnpublishInboxCapability
  Inbox -> ClaimInboxCapability
  Capabilities -> StorageCapabilities
  Capabilities -> AccountCapabilities
}

entitlement mapping CapabilitiesMapping {
  include Identity
  StorageCapabilities -> GetStorageCapabilityController
  StorageCapabilities -> IssueStorageCapabilityController
  AccountCapabilities -> GetAccountCapabilityController
  AccountCapabilities -> IssueAccountCapabilityController
}

fun Account(payer: auth(BorrowValue | Storage) &Account): auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account
view fun getAccount(_ address: Address): &Account
view fun getAuthAccount<T: &Account>(_ address: Address): T

struct Account {
  let address: Address
  let balance: UFix64
  let availableBalance: UFix64
  access(mapping AccountMapping) let storage: Account.Storage
  access(mapping AccountMapping) let contracts: Account.Contracts
  access(mapping AccountMapping) let keys: Account.Keys
  access(mapping AccountMapping) let inbox: Account.Inbox
  access(mapping AccountMapping) let capabilities: Account.Capabilities

  struct Storage {
    let used: UInt64
    let capacity: UInt64
    let publicPaths: [PublicPath]
    let storagePaths: [StoragePath]
    view fun type(at path: StoragePath): Type?
    view fun check<T: Any>(from: StoragePath): Bool
    fun forEachPublic(_ function: fun(PublicPath, Type): Bool)
    fun forEachStored(_ function: fun(StoragePath, Type): Bool)
    access(Storage | SaveValue) fun save<T: Storable>(_ value: T, to: StoragePath)
    access(Storage | LoadValue) fun load<T: Storable>(from: StoragePath): T?
    access(Storage | CopyValue) view fun copy<T: AnyStruct>(from: StoragePath): T?
    access(Storage | BorrowValue) view fun borrow<T: &Any>(from: StoragePath): T?
  }

  struct Contracts {
    let names: [String]
    view fun get(name: String): DeployedContract?
    view fun borrow<T: &Any>(name: String): T?
    access(Contracts | AddContract) fun add(name: String, code: [UInt8], ...): DeployedContract
    access(Contracts | UpdateContract) fun update(name: String, code: [UInt8]): DeployedContract
    access(Contracts | UpdateContract) fun tryUpdate(name: String, code: [UInt8]): DeploymentResult
    access(Contracts | RemoveContract) fun remove(name: String): DeployedContract?
  }

  struct Keys {
    let count: UInt64
    view fun get(keyIndex: Int): AccountKey?
    fun forEach(_ function: fun(AccountKey): Bool)
    access(Keys | AddKey) fun add(publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64): AccountKey
    access(Keys | RevokeKey) fun revoke(keyIndex: Int): AccountKey?
  }

  struct Inbox {
    access(Inbox | PublishInboxCapability) fun publish(_ value: Capability, name: String, recipient: Address)
    access(Inbox | UnpublishInboxCapability) fun unpublish<T: &Any>(_ name: String): Capability<T>?
    access(Inbox | ClaimInboxCapability) fun claim<T: &Any>(_ name: String, provider: Address): Capability<T>?
  }

  struct Capabilities {
    access(mapping CapabilitiesMapping) let storage: Account.StorageCapabilities
    access(mapping CapabilitiesMapping) let account: Account.AccountCapabilities
    view fun exists(_ path: PublicPath): Bool
    view fun get<T: &Any>(_ path: PublicPath): Capability<T>
    view fun borrow<T: &Any>(_ path: PublicPath): T?
    access(Capabilities | PublishCapability) fun publish(_ capability: Capability, at: PublicPath)
    access(Capabilities | UnpublishCapability) fun unpublish(_ path: PublicPath): Capability?
  }

  struct StorageCapabilities {
    access(Capabilities | StorageCapabilities | IssueStorageCapabilityController)
    fun issue<T: &Any>(_ path: StoragePath): Capability<T>
    access(Capabilities | StorageCapabilities | IssueStorageCapabilityController)
    fun issueWithType(_ path: StoragePath, type: Type): Capability
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController)
    view fun getController(byCapabilityID: UInt64): &StorageCapabilityController?
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController)
    view fun getControllers(forPath: StoragePath): [&StorageCapabilityController]
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController)
    fun forEachController(forPath: StoragePath, _ function: fun(&StorageCapabilityController): Bool)
  }

  struct AccountCapabilities {
    access(Capabilities | AccountCapabilities | IssueAccountCapabilityController)
    fun issue<T: &Account>(): Capability<T>
    access(Capabilities | AccountCapabilities | IssueAccountCapabilityController)
    fun issueWithType(_ type: Type): Capability
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController)
    view fun getController(byCapabilityID: UInt64): &AccountCapabilityController?
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController)
    view fun getControllers(): [&AccountCapabilityController]
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController)
    fun forEachController(_ function: fun(&AccountCapabilityController): Bool)
  }
}

struct StorageCapabilityController {
  let capability: Capability
  var tag: String
  let borrowType: Type
  let capabilityID: UInt64
  fun setTag(_ tag: String)
  fun delete()
  fun target(): StoragePath
  fun retarget(_ target: StoragePath)
}

struct AccountCapabilityController {
  let capability: Capability
  var tag: String
  let borrowType: Type
  let capabilityID: UInt64
  fun setTag(_ tag: String)
  fun delete()
}

struct DeployedContract {
  let address: Address
  let name: String
  let code: [UInt8]
  view fun publicTypes(): [Type]
}

struct DeploymentResult {
  let deployedContract: DeployedContract?
  access(self) init(deployedContract: DeployedContract?) { self.deployedContract = deployedContract }
}

struct AccountKey {
  let keyIndex: Int
  let publicKey: PublicKey
  let hashAlgorithm: HashAlgorithm
  let weight: UFix64
  let isRevoked: Bool
  access(self) init(keyIndex: Int, publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64, isRevoked: Bool) {
    self.keyIndex = keyIndex
    self.publicKey = publicKey
    self.hashAlgorithm = hashAlgorithm
    self.weight = weight
    self.isRevoked = isRevoked
  }
}

view fun PublicKey(publicKey: [UInt8], signatureAlgorithm: SignatureAlgorithm): PublicKey

struct PublicKey {
  let publicKey: [UInt8]
  let signatureAlgorithm: SignatureAlgorithm
  access(self) init(publicKey: [UInt8], signatureAlgorithm: SignatureAlgorithm) {
    self.publicKey = publicKey
    self.signatureAlgorithm = signatureAlgorithm
  }
  view fun verify(signature: [UInt8], signedData: [UInt8], domainSeparationTag: String, hashAlgorithm: HashAlgorithm): Bool
  view fun verifyPoP(_ proof: [UInt8]): Bool
}

contract BLS {
  view fun aggregateSignatures(_ signatures: [[UInt8]]): [UInt8]?
  view fun aggregatePublicKeys(_ keys: [PublicKey]): PublicKey?
}

contract RLP {
  view fun decodeString(_ input: [UInt8]): [UInt8]
  view fun decodeList(_ input: [UInt8]): [[UInt8]]
}

struct interface StructStringer {
  view fun toString(): String
}

view fun CapabilityType(_ type: Type): Type?
view fun getBlock(at height: UInt64): Block?
fun revertibleRandom<T: FixedSizeUnsignedInteger>(modulo?: T): T
fun getTransactionIndex(): UInt32
fun randomSourceHistory(): [UInt8]

contract InternalEVM {
  fun encodeABI(_ values: [AnyStruct]): [UInt8]
  fun decodeABI(types: [Type], data: [UInt8]): [AnyStruct]
  view fun castToAttoFLOW(balance: UFix64): UInt
  view fun castToFLOW(balance: UInt): UFix64
  fun run(tx: [UInt8], coinbase: [UInt8; 20]): AnyStruct
  fun runTxAs(from: [UInt8; 20], to: [UInt8; 20], data: [UInt8], gasLimit: UInt64, value: UInt): AnyStruct
  fun batchRun(txs: [[UInt8]], coinbase: [UInt8; 20]): [AnyStruct]
  fun dryRun(tx: [UInt8], from: [UInt8; 20]): AnyStruct
  fun call(from: [UInt8; 20], to: [UInt8; 20], data: [UInt8], gasLimit: UInt64, value: UInt): AnyStruct
  fun dryCall(from: [UInt8; 20], to: [UInt8; 20], data: [UInt8], gasLimit: UInt64, value: UInt): AnyStruct
  fun callWithSigAndArgs(
    from: [UInt8; 20], to: [UInt8; 20], signature: String, args: [AnyStruct], gasLimit: UInt64, value: UInt, resultTypes: [Type]?
  ): AnyStruct
  fun dryCallWithSigAndArgs(
    from: [UInt8; 20], to: [UInt8; 20], signature: String, args: [AnyStruct], gasLimit: UInt64, value: UInt, resultTypes: [Type]?
  ): AnyStruct
  fun deploy(from: [UInt8; 20], code: [UInt8], gasLimit: UInt64, value: UInt): AnyStruct
  fun createCadenceOwnedAccount(uuid: UInt64): [UInt8; 20]
  fun deposit(from: @AnyResource, to: [UInt8; 20])
  fun withdraw(from: [UInt8; 20], amount: UInt): @AnyResource
  view fun balance(address: [UInt8; 20]): UInt
  view fun nonce(address: [UInt8; 20]): UInt64
  view fun code(address: [UInt8; 20]): [UInt8]
  view fun codeHash(address: [UInt8; 20]): [UInt8]
  fun store(target: [UInt8; 20], slot: String, value: String)
  view fun load(target: [UInt8; 20], slot: String): [UInt8]
  fun getLatestBlock(): AnyStruct
  fun commitBlockProposal()
}
`;
