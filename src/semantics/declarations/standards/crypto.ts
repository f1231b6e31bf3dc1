export const crypto: string = `
access(all) contract Crypto {
  access(all) fun hash(_ data: [UInt8], algorithm: HashAlgorithm): [UInt8]
  access(all) fun hashWithTag(_ data: [UInt8], tag: String, algorithm: HashAlgorithm): [UInt8]
  access(all) struct KeyListEntry {
    access(all) let keyIndex: Int
    access(all) let publicKey: PublicKey
    access(all) let hashAlgorithm: HashAlgorithm
    access(all) let weight: UFix64
    access(all) let isRevoked: Bool
    init(keyIndex: Int, publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64, isRevoked: Bool)
  }
  access(all) struct KeyList {
    init()
    access(all) fun add(_ publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64): KeyListEntry
    access(all) fun get(keyIndex: Int): KeyListEntry?
    access(all) fun revoke(keyIndex: Int)
    access(all) fun verify(signatureSet: [KeyListSignature], signedData: [UInt8], domainSeparationTag: String): Bool
  }
  access(all) struct KeyListSignature {
    access(all) let keyIndex: Int
    access(all) let signature: [UInt8]
    init(keyIndex: Int, signature: [UInt8])
  }
}
`;
