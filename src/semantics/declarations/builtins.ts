/**
 * The built-ins, as signatures. `…Members` types hold the members of types that have no declaration, in terms of
 * `Self`, `Element`, `Key` and `Value`, with `Item` for an element as it comes out; `…Statics` those of their constructors; `Former…` what 1.0 took away.
 */
export const builtinDeclarations = `
entitlement Mutate entitlement Insert entitlement Remove
entitlement Storage entitlement SaveValue entitlement LoadValue entitlement CopyValue entitlement BorrowValue
entitlement Contracts entitlement AddContract entitlement UpdateContract entitlement RemoveContract
entitlement Keys entitlement AddKey entitlement RevokeKey
entitlement Inbox entitlement PublishInboxCapability entitlement UnpublishInboxCapability entitlement ClaimInboxCapability
entitlement Capabilities entitlement StorageCapabilities entitlement AccountCapabilities
entitlement GetStorageCapabilityController entitlement IssueStorageCapabilityController
entitlement GetAccountCapabilityController entitlement IssueAccountCapabilityController
entitlement PublishCapability entitlement UnpublishCapability
entitlement mapping Identity {} entitlement mapping AccountMapping {} entitlement mapping CapabilitiesMapping {}

struct Account {
  let address: Address
  let balance: UFix64
  let availableBalance: UFix64
  access(mapping Identity) let storage: Account.Storage
  access(mapping Identity) let contracts: Account.Contracts
  access(mapping Identity) let keys: Account.Keys
  access(mapping Identity) let inbox: Account.Inbox
  access(mapping Identity) let capabilities: Account.Capabilities
  struct Storage {
    let used: UInt64
    let capacity: UInt64
    let publicPaths: [PublicPath]
    let storagePaths: [StoragePath]
    access(Storage | SaveValue) fun save<T>(_ value: T, to: StoragePath)
    view fun type(at: StoragePath): Type?
    access(Storage | LoadValue) fun load<T>(from: StoragePath): T?
    access(Storage | CopyValue) view fun copy<T>(from: StoragePath): T?
    view fun check<T>(from: StoragePath): Bool
    access(Storage | BorrowValue) view fun borrow<T>(from: StoragePath): T?
    fun forEachPublic(_ visit: fun(PublicPath, Type): Bool)
    fun forEachStored(_ visit: fun(StoragePath, Type): Bool)
  }
  struct Contracts {
    let names: [String]
    access(Contracts | AddContract) fun add(name: String, code: [UInt8]): DeployedContract
    access(Contracts | UpdateContract) fun update(name: String, code: [UInt8]): DeployedContract
    access(Contracts | UpdateContract) fun tryUpdate(name: String, code: [UInt8]): DeploymentResult
    access(Contracts | RemoveContract) fun remove(name: String): DeployedContract?
    view fun get(name: String): DeployedContract?
    view fun borrow<T>(name: String): T?
  }
  struct Keys {
    let count: UInt64
    access(Keys | AddKey) fun add(publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64): AccountKey
    access(Keys | RevokeKey) fun revoke(keyIndex: Int): AccountKey?
    view fun get(keyIndex: Int): AccountKey?
    fun forEach(_ visit: fun(AccountKey): Bool)
  }
  struct Inbox {
    access(Inbox | PublishInboxCapability) fun publish(_ value: Capability, name: String, recipient: Address)
    access(Inbox | UnpublishInboxCapability) fun unpublish<T>(_ name: String): Capability<T>?
    access(Inbox | ClaimInboxCapability) fun claim<T>(_ name: String, provider: Address): Capability<T>?
  }
  struct Capabilities {
    access(mapping Identity) let storage: Account.StorageCapabilities
    access(mapping Identity) let account: Account.AccountCapabilities
    view fun get<T>(_ path: PublicPath): Capability<T>
    view fun borrow<T>(_ path: PublicPath): T?
    view fun exists(_ path: PublicPath): Bool
    access(Capabilities | PublishCapability) fun publish(_ capability: Capability, at: PublicPath)
    access(Capabilities | UnpublishCapability) fun unpublish(_ path: PublicPath): Capability?
  }
  struct StorageCapabilities {
    access(Capabilities | StorageCapabilities | IssueStorageCapabilityController) fun issue<T>(_ path: StoragePath): Capability<T>
    access(Capabilities | StorageCapabilities | IssueStorageCapabilityController) fun issueWithType(_ path: StoragePath, type: Type): Capability
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController) view fun getController(byCapabilityID: UInt64): &StorageCapabilityController?
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController) view fun getControllers(forPath: StoragePath): [&StorageCapabilityController]
    access(Capabilities | StorageCapabilities | GetStorageCapabilityController) fun forEachController(forPath: StoragePath, _ visit: fun(&StorageCapabilityController): Bool)
  }
  struct AccountCapabilities {
    access(Capabilities | AccountCapabilities | IssueAccountCapabilityController) fun issue<T>(): Capability<T>
    access(Capabilities | AccountCapabilities | IssueAccountCapabilityController) fun issueWithType(_ type: Type): Capability
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController) view fun getController(byCapabilityID: UInt64): &AccountCapabilityController?
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController) view fun getControllers(): [&AccountCapabilityController]
    access(Capabilities | AccountCapabilities | GetAccountCapabilityController) fun forEachController(_ visit: fun(&AccountCapabilityController): Bool)
  }
}
struct StorageCapabilityController {
  let capability: Capability
  let capabilityID: UInt64
  let borrowType: Type
  var tag: String
  fun setTag(_ tag: String)
  fun delete()
  fun target(): StoragePath
  fun retarget(_ target: StoragePath)
}
struct AccountCapabilityController {
  let capability: Capability
  let capabilityID: UInt64
  let borrowType: Type
  var tag: String
  fun setTag(_ tag: String)
  fun delete()
}
struct DeployedContract { let address: Address; let name: String; let code: [UInt8]; view fun publicTypes(): [Type] }
struct DeploymentResult { let deployedContract: DeployedContract? }
struct Block { let height: UInt64; let view: UInt64; let timestamp: UFix64; let id: [UInt8; 32] }
struct AccountKey {
  let keyIndex: Int
  let publicKey: PublicKey
  let hashAlgorithm: HashAlgorithm
  let weight: UFix64
  let isRevoked: Bool
}
struct PublicKey {
  let publicKey: [UInt8]
  let signatureAlgorithm: SignatureAlgorithm
  view init(publicKey: [UInt8], signatureAlgorithm: SignatureAlgorithm)
  view fun verify(signature: [UInt8], signedData: [UInt8], domainSeparationTag: String, hashAlgorithm: HashAlgorithm): Bool
  view fun verifyPoP(_ proof: [UInt8]): Bool
}
enum SignatureAlgorithm: UInt8 { case ECDSA_P256; case ECDSA_secp256k1; case BLS_BLS12_381 }
enum HashAlgorithm: UInt8 {
  case SHA2_256; case SHA2_384; case SHA3_256; case SHA3_384; case KMAC128_BLS_BLS12_381; case KECCAK_256
  view fun hash(_ data: [UInt8]): [UInt8]
  view fun hashWithTag(_ data: [UInt8], tag: String): [UInt8]
}
struct StringBuilder {
  let length: Int
  fun append(_ string: String)
  fun appendCharacter(_ character: Character)
  fun clear()
  view fun toString(): String
}
struct interface StructStringer { view fun toString(): String }
contract RLP {
  view fun decodeString(_ input: [UInt8]): [UInt8]
  view fun decodeList(_ input: [UInt8]): [[UInt8]]
}
contract BLS {
  view fun aggregateSignatures(_ signatures: [[UInt8]]): [UInt8]?
  view fun aggregatePublicKeys(_ keys: [PublicKey]): PublicKey?
}

view fun panic(_ message: String): Never
view fun assert(_ condition: Bool, message: String)
fun log(_ value: AnyStruct)
view fun before<T>(_ value: T): T
view fun getAccount(_ address: Address): &Account
view fun getAuthAccount<T>(_ address: Address): T
view fun getCurrentBlock(): Block
view fun getBlock(at: UInt64): Block?
view fun getTransactionIndex(): UInt32
fun revertibleRandom<T>(modulo: T): T
fun Account(payer: auth(BorrowValue | Storage) &Account): auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account
view fun Type<T>(): Type
view fun String(): String
view fun Address(_ value: Integer): Address
view fun StoragePath(identifier: String): StoragePath?
view fun PublicPath(identifier: String): PublicPath?
view fun PrivatePath(identifier: String): PrivatePath?
view fun OptionalType(_ type: Type): Type
view fun VariableSizedArrayType(_ type: Type): Type
view fun ConstantSizedArrayType(type: Type, size: Int): Type
view fun DictionaryType(key: Type, value: Type): Type?
view fun CompositeType(_ identifier: String): Type?
view fun FunctionType(parameters: [Type], return result: Type): Type
view fun ReferenceType(entitlements: [String], type: Type): Type?
view fun IntersectionType(types: [String]): Type?
view fun CapabilityType(_ type: Type): Type?
view fun InclusiveRangeType(_ type: Type): Type?

struct AnyMembers { view fun getType(): Type; view fun isInstance(_ type: Type): Bool }
struct StructMembers { fun forEachAttachment(_ visit: fun(&AnyStructAttachment)) }
struct ResourceMembers {
  let uuid: UInt64
  let owner: &Account?
  fun forEachAttachment(_ visit: fun(&AnyResourceAttachment))
}
struct ContractMembers { access(self) let account: auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account }
struct EnumMembers { let rawValue: Value }
struct OptionalMembers { fun map<T>(_ transform: fun(Value): T): T? }
struct NumberMembers {
  view fun toString(): String
  view fun toBigEndianBytes(): [UInt8]
  view fun saturatingAdd(_ other: Self): Self
  view fun saturatingSubtract(_ other: Self): Self
  view fun saturatingMultiply(_ other: Self): Self
  view fun saturatingDivide(_ other: Self): Self
}
struct NumberStatics {
  let min: Self
  let max: Self
  view fun convert(_ value: Number): Self
  view fun fromString(_ text: String): Self?
  view fun fromBigEndianBytes(_ bytes: [UInt8]): Self?
}
struct PathMembers { view fun toString(): String }
struct CharacterMembers { let utf8: [UInt8]; view fun toString(): String }
struct AddressMembers { view fun toString(): String; view fun toBytes(): [UInt8] }
struct AddressStatics { view fun fromString(_ text: String): Address?; view fun fromBytes(_ bytes: [UInt8]): Address }
struct TypeMembers {
  let identifier: String
  let isRecovered: Bool
  let address: Address?
  let contractName: String?
  view fun isSubtype(of: Type): Bool
}
struct StringMembers {
  let length: Int
  let utf8: [UInt8]
  view fun concat(_ other: String): String
  view fun slice(from: Int, upTo: Int): String
  view fun decodeHex(): [UInt8]
  view fun toLower(): String
  view fun split(separator: String): [String]
  view fun replaceAll(of: String, with: String): String
  view fun contains(_ other: String): Bool
  view fun index(of: String): Int
  view fun count(_ other: String): Int
}
struct StringStatics {
  view fun encodeHex(_ data: [UInt8]): String
  view fun fromUTF8(_ bytes: [UInt8]): String?
  view fun fromCharacters(_ characters: [Character]): String
  view fun join(_ strings: [String], separator: String): String
}
struct CapabilityMembers {
  let address: Address
  let id: UInt64
  view fun borrow<T>(): T?
  view fun check<T>(): Bool
}
struct ArrayMembers {
  let length: Int
  access(Mutate | Insert) fun append(_ element: Element)
  access(Mutate | Insert) fun appendAll(_ other: [Element])
  access(Mutate | Insert) fun insert(at: Integer, _ element: Element)
  access(Mutate | Remove) fun remove(at: Integer): Item
  access(Mutate | Remove) fun removeFirst(): Item
  access(Mutate | Remove) fun removeLast(): Item
  view fun contains(_ element: Element): Bool
  view fun firstIndex(of: Element): Int?
  view fun concat(_ other: [Element]): [Item]
  view fun slice(from: Int, upTo: Int): [Item]
  view fun reverse(): Self
  view fun filter(_ keep: view fun(Item): Bool): [Item]
  fun map<T>(_ transform: fun(Item): T): [T]
  view fun toVariableSized(): [Item]
  view fun toConstantSized<T>(): T?
}
struct DictionaryMembers {
  let length: Int
  let keys: [Key]
  let values: [Value]
  access(Mutate | Insert) fun insert(key: Key, _ value: Value): Item?
  access(Mutate | Remove) fun remove(key: Key): Item?
  view fun containsKey(_ key: Key): Bool
  fun forEachKey(_ visit: fun(Key): Bool)
}

struct FormerGlobals {
  fun AuthAccount(payer: auth(BorrowValue | Storage) &Account): auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account
  fun unsafeRandom(): UInt64
  view fun RestrictedType(identifier: String?, restrictions: [String]): Type?
  view fun InterfaceType(_ identifier: String): Type?
}
struct FormerAccount {
  access(Capabilities) let privatePaths: [PrivatePath]
  fun link<T>(_ path: CapabilityPath, target: Path): Capability<T>?
  fun linkAccount(_ path: PrivatePath): Capability<auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account>?
  fun unlink(_ path: CapabilityPath)
  view fun getCapability<T>(_ path: CapabilityPath): Capability<T>
  view fun getLinkTarget(_ path: CapabilityPath): Path?
  access(Capabilities) fun forEachPrivate(_ visit: fun(PrivatePath, Type): Bool)
  access(Keys | AddKey) fun addPublicKey(_ key: [UInt8])
  access(Keys | RevokeKey) fun removePublicKey(_ index: Int)
  fun setCode(_ code: [UInt8])
}
struct FormerContracts {
  access(Contracts | UpdateContract) fun update__experimental(name: String, code: [UInt8]): DeployedContract
}
struct FormerCapabilities { fun migrateLink(_ path: CapabilityPath): UInt64? }
struct FormerPublicKey { let isValid: Bool }
`;

/** What the token standards had before 1.0 and have no longer. */
export const formerStandardDeclarations = `
import "NonFungibleToken"
struct FormerCollection { view fun borrowNFTSafe(id: UInt64): &{NonFungibleToken.NFT}? }
struct FormerViewResolver { view fun getViews(): [Type]; fun resolveView(_ view: Type): AnyStruct? }
struct FormerSwitchboard { view fun getVaultTypes(): [Type] }
struct FormerFlowAdministrator { fun createNewBurner(): @AnyResource }
struct FormerViewData { let providerPath: PrivatePath; let providerLinkedType: Type }
`;
