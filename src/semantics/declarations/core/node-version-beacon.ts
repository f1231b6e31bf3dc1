export const nodeVersionBeacon: string = `
access(all) contract NodeVersionBeacon {
  access(all) struct Semver {
    access(all) let major: UInt8
    access(all) let minor: UInt8
    access(all) let patch: UInt8
    access(all) let preRelease: String?
    init(major: UInt8, minor: UInt8, patch: UInt8, preRelease: String?)
    access(all) view fun toString(): String
    access(all) view fun coreGreaterThan(_ other: Semver): Bool
    access(all) view fun coreGreaterThanOrEqualTo(_ other: Semver): Bool
    access(all) view fun coreLessThan(_ other: Semver): Bool
    access(all) view fun coreLessThanOrEqualTo(_ other: Semver): Bool
    access(all) view fun coreEqualTo(_ other: Semver): Bool
    access(all) view fun strictEqualTo(_ other: Semver): Bool
  }
  access(all) fun zeroSemver(): Semver
  access(all) struct VersionBoundary {
    access(all) let blockHeight: UInt64
    access(all) let version: Semver
    init(blockHeight: UInt64, version: Semver)
  }
  access(all) fun zeroVersionBoundary(): VersionBoundary
  access(all) event VersionBeacon(versionBoundaries: [VersionBoundary], sequence: UInt64)
  access(all) event NodeVersionBoundaryFreezePeriodChanged(freezePeriod: UInt64)
  access(all) let AdminStoragePath: StoragePath
  access(all) let HeartbeatStoragePath: StoragePath
  access(contract) let versionBoundary: {UInt64: VersionBoundary}
  access(contract) var versionBoundaryBlockList: [UInt64]
  access(contract) var firstUpcomingBoundary: UInt64?
  access(contract) var versionBoundaryFreezePeriod: UInt64
  access(contract) var emitEventOnNextHeartbeat: Bool
  access(contract) var nextVersionBeaconEventSequence: UInt64
  access(all) resource Admin {
    access(all) fun setVersionBoundary(versionBoundary: VersionBoundary)
    access(all) fun deleteVersionBoundary(blockHeight: UInt64)
    access(all) fun setVersionBoundaryFreezePeriod(newFreezePeriod: UInt64)
    access(all) fun emitProtocolStateVersionUpgrade(newProtocolVersion: UInt64, activeView: UInt64)
  }
  access(all) resource Heartbeat {
    access(all) fun heartbeat()
  }
  access(all) fun getCurrentVersionBoundaries(): [VersionBoundary]
  access(all) view fun getVersionBoundaryFreezePeriod(): UInt64
  access(all) view fun getNextVersionBeaconSequence(): UInt64
  access(all) fun getCurrentVersionBoundary(): VersionBoundary
  access(all) fun getNextVersionBoundary(): VersionBoundary?
  access(all) view fun getVersionBoundary(effectiveAtBlockHeight: UInt64): VersionBoundary
  access(all) struct VersionBoundaryPage {
    access(all) let page: Int
    access(all) let perPage: Int
    access(all) let totalLength: Int
    access(all) let values: [VersionBoundary]
    view init(page: Int, perPage: Int, totalLength: Int, values: [VersionBoundary])
  }
  access(all) fun getVersionBoundariesPage(page: Int, perPage: Int): VersionBoundaryPage
  access(contract) view fun searchForClosestHistoricalBlockBoundary(blockHeight: UInt64): UInt64
  access(all) event ProtocolStateVersionUpgrade(newProtocolVersion: UInt64, activeView: UInt64)
  init(versionUpdateFreezePeriod: UInt64)
}
`;
