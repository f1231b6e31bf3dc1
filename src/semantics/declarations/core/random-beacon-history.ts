export const randomBeaconHistory: string = `
access(all) contract RandomBeaconHistory {
  access(contract) var lowestHeight: UInt64?
  access(contract) let randomSourceHistory: [[UInt8]]
  access(all) let HeartbeatStoragePath: StoragePath
  access(all) event RandomHistoryMissing(blockHeight: UInt64, gapStartHeight: UInt64)
  access(all) event RandomHistoryBackfilled(blockHeight: UInt64, gapStartHeight: UInt64, count: UInt64)
  access(all) resource Heartbeat {
    access(all) fun heartbeat(randomSourceHistory: [UInt8])
  }
  access(all) resource Backfiller {
    access(contract) var gapStartIndex: UInt64
    access(contract) var maxEntriesPerCall: UInt64
    init()
    access(all) view fun getMaxEntriesPerCall(): UInt64
    access(all) fun setMaxEntriesPerCall(max: UInt64)
    access(contract) view fun findGapAndReturnCorrectIndex(): UInt64
    access(contract) fun backfill(randomSource: [UInt8])
  }
  access(all) struct RandomSource {
    access(all) let blockHeight: UInt64
    access(all) let value: [UInt8]
    init(blockHeight: UInt64, value: [UInt8])
  }
  access(all) struct RandomSourceHistoryPage {
    access(all) let page: UInt64
    access(all) let perPage: UInt64
    access(all) let totalLength: UInt64
    access(all) let values: [RandomSource]
    view init(page: UInt64, perPage: UInt64, totalLength: UInt64, values: [RandomSource])
  }
  access(all) fun sourceOfRandomness(atBlockHeight blockHeight: UInt64): RandomSource
  access(all) fun getRandomSourceHistoryPage(_ page: UInt64, perPage: UInt64): RandomSourceHistoryPage
  access(all) view fun getLowestHeight(): UInt64
  access(contract) fun borrowBackfiller(): &Backfiller?
  init()
}
`;
