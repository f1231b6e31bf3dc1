export const flowDKG: string = `
access(all) contract FlowDKG {
  access(all) event StartDKG()
  access(all) event EndDKG(finalSubmission: ResultSubmission?)
  access(all) event BroadcastMessage(nodeID: String, content: String)
  access(all) let submissionKeyLength: Int
  access(all) var dkgEnabled: Bool
  access(account) var nodeClaimed: {String: Bool}
  access(account) var whiteboardMessages: [Message]
  access(account) var finalSubmissionByNodeID: {String: [String?]}
  access(account) var uniqueFinalSubmissions: [[String?]]
  access(account) var uniqueFinalSubmissionCount: {Int: UInt64}
  access(all) let AdminStoragePath: StoragePath
  access(all) let ParticipantStoragePath: StoragePath
  access(all) let ParticipantPublicPath: PublicPath
  access(all) struct Message {
    access(all) let nodeID: String
    access(all) let content: String
    init(nodeID: String, content: String)
  }
  access(all) view fun checkEmptySubmissionInvariant(groupPubKey: String?, pubKeys: [String]?, idMapping: {String: Int}?): Bool
  access(all) view fun isValidGroupKey(_ groupKey: String?): Bool
  access(all) view fun isValidPubKeys(_ pubKeys: [String]?): Bool
  access(all) view fun isValidIDMapping(pubKeys: [String]?, idMapping: {String: Int}?): Bool
  access(all) struct ResultSubmission {
    access(all) let groupPubKey: String?
    access(all) let pubKeys: [String]?
    access(all) let idMapping: {String: Int}?
    init(groupPubKey: String?, pubKeys: [String]?, idMapping: {String: Int}?)
    access(all) view fun isEmpty(): Bool
    access(all) fun equals(_ other: FlowDKG.ResultSubmission): Bool
    access(all) view fun isValidForCommittee(authorized: [String]): Bool
  }
  access(all) struct SubmissionTracker {
    access(all) var authorized: {String: Bool}
    access(all) var uniques: [FlowDKG.ResultSubmission]
    access(all) var byNodeID: {String: Int}
    access(all) var counts: {Int: UInt64}
    init()
    access(all) fun reset(nodeIDs: [String])
    access(all) fun addSubmission(nodeID: String, submission: ResultSubmission)
    access(all) view fun submissionExceedsThreshold(_ threshold: UInt64): ResultSubmission?
    access(all) view fun getSubmissionByNodeID(_ nodeID: String): ResultSubmission?
    access(all) view fun getUniqueSubmissions(): [ResultSubmission]
  }
  access(all) resource Participant {
    access(all) let nodeID: String
    init(nodeID: String)
    access(all) fun postMessage(_ content: String)
    access(all) fun sendFinalSubmission(_ submission: ResultSubmission)
  }
  access(all) resource interface EpochOperations {
    access(all) fun createParticipant(nodeID: String): @Participant
    access(all) fun startDKG(nodeIDs: [String])
    access(all) fun endDKG()
    access(all) fun forceEndDKG()
  }
  access(all) resource Admin: EpochOperations {
    access(all) fun setSafeSuccessThreshold(newThresholdPercentage: UFix64?)
    access(all) fun createParticipant(nodeID: String): @Participant
    access(all) fun startDKG(nodeIDs: [String])
    access(all) fun endDKG()
    access(all) fun forceEndDKG()
  }
  access(all) view fun participantIsRegistered(_ nodeID: String): Bool
  access(all) view fun participantIsClaimed(_ nodeID: String): Bool?
  access(all) view fun getWhiteBoardMessages(): [Message]
  access(all) view fun nodeHasSubmitted(_ nodeID: String): Bool
  access(all) view fun getNodeFinalSubmission(_ nodeID: String): ResultSubmission?
  access(all) view fun getConsensusNodeIDs(): [String]
  access(all) view fun getFinalSubmissions(): [ResultSubmission]
  access(all) view fun getFinalSubmissionCount(): {Int: UInt64}
  access(all) view fun getNativeSuccessThreshold(): UInt64
  access(all) view fun getSafeSuccessThreshold(): UInt64
  access(all) view fun getSafeThresholdPercentage(): UFix64?
  access(contract) fun borrowSubmissionTracker(): &FlowDKG.SubmissionTracker
  access(contract) view fun mustBorrowSubmissionTracker(): &FlowDKG.SubmissionTracker
  access(all) fun dkgCompleted(): ResultSubmission?
  init()
}
`;
